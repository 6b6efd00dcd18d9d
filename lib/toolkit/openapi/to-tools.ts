import { messageOf } from "@/lib/errors";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { isObject } from "@/lib/json/value";
import { isIncluded } from "../config/toolkit-options";
import type { OpenApiSource } from "../config/tools-config-schema";
import type { Offer } from "../remote/keep-connected";
import { withoutBinary } from "../remote/results";
import { summariseCall } from "../summarise-call";
import type { Tool } from "../tool";
import { buildRequest } from "./build-request";
import { follow, type Node } from "./document";
import { type Operation, readOperation } from "./read-operation";
import { sendRequest } from "./send-request";

const methods = ["get", "post", "put", "patch", "delete", "head", "options"];
const longestDescription = 1000;

/** Only the operations that are included are compiled, because a document may have thousands. `names` has them all. */
export function toTools(document: Node, source: OpenApiSource): Offer & { names: string[] } {
  const fixedHeaders = Object.keys(source.headers ?? {}).map((name) => name.toLowerCase());
  const [tools, leftOut, names]: [Tool[], string[], string[]] = [[], [], []];

  function unlessUnusable(name: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      leftOut.push(`${name} is left out. ${messageOf(error)}`);
    }
  }

  function addPath(path: string, item: Node): void {
    for (const method of methods) {
      if (!isObject(item[method])) continue;
      const { operationId, summary, description } = item[method];
      const isUsable = typeof operationId === "string" && operationId && !names.includes(operationId);
      const name = isUsable ? operationId : [method, ...(path.match(/\w+/g) ?? [])].join("_");
      names.push(name);
      if (!isIncluded(source, name)) continue;
      const texts = [summary, description].flatMap((text) => (typeof text === "string" && text.trim()) || []);
      unlessUnusable(name, () => {
        tools.push(toTool(name, texts, readOperation({ document, method, path, item, fixedHeaders }), source));
      });
    }
  }

  for (const [path, item] of Object.entries(isObject(document.paths) ? document.paths : {})) {
    if (path.startsWith("/")) unlessUnusable(path, () => addPath(path, follow(document, item)));
  }
  return { tools, leftOut, names };
}

function toTool(name: string, texts: string[], operation: Operation, source: OpenApiSource): Tool {
  const { method, path } = operation;
  const { baseUrl } = source;
  const reads = method === "GET" || method === "HEAD";
  return {
    name,
    description: [...new Set(texts)].join("\n").slice(0, longestDescription).toWellFormed() || `${method} ${path}`,
    input: fromJsonSchema(operation.input, { exactChoices: true }),
    // APIs stray from their documents, and a write that worked must not be reported as failed for that.
    output: null,
    claimsReadOnly: reads || undefined,
    summary: (input) => summariseCall(`Send ${method} ${path} to ${new URL(baseUrl).host}`, input),
    forModel: withoutBinary,
    run: (input, { signal }) => sendRequest(buildRequest(source, operation, input as Node), { baseUrl, signal }),
  };
}
