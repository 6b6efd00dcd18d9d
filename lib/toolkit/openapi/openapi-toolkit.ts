import { decodeText } from "@/lib/documents/encoding/decode-text";
import { isObject } from "@/lib/json/value";
import { readTextFile } from "../config/read-text-file";
import type { OpenApiSource } from "../config/tools-config-schema";
import { keepConnected } from "../remote/keep-connected";
import { readUpTo } from "../remote/results";
import type { Toolkit } from "../toolkit";
import { parseDocument } from "./document";
import { toTools } from "./to-tools";

const documentBytes = 20_000_000;
const fetchMs = 30_000;

/** A file is read now, and throws if it is wrong. A URL is fetched in the background, and again until that works. */
export function openApiToolkit(name: string, source: OpenApiSource): Toolkit {
  let title: unknown;
  let names: string[] = [];

  function read(text: string) {
    const document = parseDocument(text);
    const found = toTools(document, source);
    title = isObject(document.info) ? document.info.title : undefined;
    names = found.names;
    return found;
  }

  const fromFile = /^https?:\/\//i.test(source.spec) ? undefined : read(readTextFile(source.spec));
  const connection = keepConnected(async ({ signal, offer }) => {
    offer(fromFile ?? read(await fetchDocument(source, signal)));
  });

  return {
    name,
    source: "OpenAPI",
    connection,
    get description() {
      return source.description ?? (typeof title === "string" ? title : "An HTTP API.");
    },
    get tools() {
      return connection.tools();
    },
    get allNames() {
      return names;
    },
  };
}

async function fetchDocument({ spec, baseUrl, headers }: OpenApiSource, closing: AbortSignal): Promise<string> {
  const signal = AbortSignal.any([closing, AbortSignal.timeout(fetchMs)]);
  // The keys are for the API's own host, and must not be carried off it by a redirect.
  const withKeys = headers && new URL(spec).origin === new URL(baseUrl).origin;
  const response = await fetch(spec, withKeys ? { signal, headers, redirect: "manual" } : { signal });
  const { bytes, whole } = await readUpTo(response, documentBytes);
  if (!response.ok) throw new Error(`Its "spec" address answered HTTP ${response.status}.`);
  if (!whole) throw new Error("Its document is over the limit of 20 MB.");
  return (await decodeText(bytes)).text;
}
