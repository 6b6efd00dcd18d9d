import { decodeText } from "@/lib/documents/encoding/decode-text";
import { parseJson } from "@/lib/json/exact-number";
import { limits } from "@/lib/limits";
import { describeFailure, neverConnected, readUpTo } from "../remote/results";
import { type ApiRequest, isUnder } from "./build-request";

// Half the limit on a result, which leaves room for the escapes of JSON and for base64.
const replyBytes = limits.toolResultBytes / 2;
const longestError = 20_000;
const mostRedirects = 3;

type Options = { baseUrl: string; signal: AbortSignal };

/** Anything but a 2xx answer is thrown. */
export async function sendRequest(request: ApiRequest, options: Options) {
  const { response, bytes, whole } = await fetchWithinBase(request, options)
    .then(async (response) => ({ response, ...(await readUpTo(response, replyBytes)) }))
    .catch((error) => {
      const unsent = request.method === "GET" || neverConnected(error);
      throw new Error(
        `The API gave no answer. ${describeFailure(error)}${unsent ? "" : " The call may have taken effect."}`,
      );
    });

  const { status, statusText, headers } = response;
  const body = await readBody(bytes, headers.get("content-type") ?? "", whole);
  if (response.ok)
    return { status, body, ...(!whole && { cut: `The reply is cut at the limit of ${replyBytes / 1e6} MB.` }) };

  const answered = `The API answered ${status} ${statusText}`.trim();
  if (status < 400 && headers.has("location")) throw new Error(`${answered}, a redirect, which was not followed.`);
  const said = typeof body === "string" ? body : JSON.stringify(body);
  // Cutting it could leave half a secret, which would not be struck out.
  throw new Error(body === null || said.length > longestError ? `${answered}.` : `${answered}: ${said}`);
}

/** Only a GET follows a redirect, and only under the base URL: the headers hold keys, and a write is sent once. */
async function fetchWithinBase({ url, ...init }: ApiRequest, options: Options, redirects = 0): Promise<Response> {
  const response = await fetch(url, { ...init, signal: options.signal, redirect: "manual" });
  const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
  const next = location && init.method === "GET" && redirects < mostRedirects && URL.parse(location, url.href);
  if (!next || !isUnder(new URL(options.baseUrl), next)) return response;
  await response.body?.cancel();
  return fetchWithinBase({ ...init, url: next }, options, redirects + 1);
}

async function readBody(bytes: Buffer, contentType: string, whole: boolean): Promise<unknown> {
  if (bytes.length === 0) return null;
  const mimeType = contentType.replace(/\s*;.*/, "").toLowerCase();
  if (whole && /^image\/(png|jpeg|gif|webp)$/.test(mimeType)) {
    return { type: "image", mimeType, data: bytes.toString("base64") };
  }
  if (!/^$|^text\/|json|xml|yaml|urlencoded/.test(mimeType)) return `[${bytes.length} bytes of ${mimeType}]`;
  const { text } = await decodeText(bytes, /charset="?([\w-]+)/i.exec(contentType)?.[1]);
  try {
    return mimeType.includes("json") ? parseJson(text) : text;
  } catch {
    return text;
  }
}
