import { APICallError, InvalidResponseDataError, JSONParseError, TypeValidationError } from "@ai-sdk/provider";
import { messageOf } from "@/lib/errors";
import { isObject, tryParseJson } from "@/lib/json/value";
import { redactError } from "../redact";
import { classifyFault, type FaultKind } from "./classify-fault";
import { retryAfterOf } from "./retry-wait";

/** Whatever went wrong with an attempt, in one shape and with no key in it. */
export type Fault = {
  kind: FaultKind;
  /** The server's own words, or the network's. */
  message: string;
  status?: number;
  retryAfterMs?: number;
  /** The output that the provider refused to pass on. */
  generation?: string;
};

/** A fault that this side noticed. */
export class FaultError extends Error {
  readonly kind: FaultKind;

  constructor(kind: FaultKind, message = "") {
    super(message);
    this.kind = kind;
  }
}

export function isErrorEvent(chunk: unknown): boolean {
  return isObject(chunk) && (Boolean(chunk.error) || chunk.type === "error");
}

export function readFault(error: unknown, secrets: string[]): Fault {
  const fault = faultOf(error);
  // Keys go before the cut, which could otherwise leave half of one.
  const message = redactError(fault.message, secrets)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return { ...fault, message: message.length > 400 ? `${message.slice(0, 400).toWellFormed()}…` : message };
}

/** A reply has one of these in every protocol, however broken the rest of it is. */
const replyFields = ["choices", "candidates", "content", "output", "usage"];

function faultOf(error: unknown): Fault {
  if (error instanceof FaultError) return { kind: error.kind, message: error.message };
  if (APICallError.isInstance(error)) {
    const { statusCode, responseBody, responseHeaders } = error;
    if (statusCode === undefined) return networkFault(error);
    const body = tryParseJson(responseBody ?? "");
    if (statusCode >= 300) return reported(body ?? error.data ?? textOf(error), statusCode, responseHeaders);
    if (isErrorEvent(body)) return reported(body);
    if (isObject(body) && !replyFields.some((field) => field in body)) {
      return { kind: "no_route", message: `It answered with something other than a reply: ${responseBody}` };
    }
    return { kind: "cut_off", message: rootOf(error).message };
  }
  if (InvalidResponseDataError.isInstance(error) && error.message.includes("function")) {
    return { kind: "malformed", message: "A tool call came without the name of a tool." };
  }
  if ([InvalidResponseDataError, JSONParseError, TypeValidationError].some((type) => type.isInstance(error))) {
    return { kind: "cut_off", message: messageOf(error) };
  }
  if (!(error instanceof Error) || "statusCode" in error) return reported(error);
  // Node's fetch reports every network fault as a TypeError with a cause.
  if (error instanceof TypeError && error.cause) return networkFault(error);
  return { kind: "refused", message: error.message };
}

/** An error in the server's own JSON: as the body of a response, or as an event in a stream, which has no status. */
function reported(body: unknown, httpStatus?: number, headers?: Record<string, string>): Fault {
  const outer: unknown = Array.isArray(body) ? body[0] : body;
  const inner = isObject(outer) ? (outer.error ?? outer) : outer;
  const fields = isObject(inner) ? inner : { message: inner };
  const { code, type, param, details, metadata, failed_generation: generation } = fields;

  const words = fields.message ?? fields.detail ?? inner;
  // OpenRouter's own message is only "Provider returned error".
  const upstream = isObject(metadata) && typeof metadata.raw === "string" ? ` ${metadata.raw}` : "";
  const said = (typeof words === "string" ? words : JSON.stringify(words ?? "")) + upstream;
  const message = typeof param === "string" && !said.includes(param) ? `${said} (${param})` : said;
  const status =
    httpStatus ?? [code, fields.status_code, fields.statusCode].map(Number).find((n) => n >= 400 && n < 600);
  const labels = JSON.stringify([code, type, fields.status, details]);
  return {
    kind: classifyFault({ status, text: `${labels} ${message}`.slice(0, 10_000) }),
    message,
    status,
    retryAfterMs: retryAfterOf(headers, `${labels} ${message}`),
    generation: typeof generation === "string" ? generation : undefined,
  };
}

/** A proxy's HTML page says no more than its status does. */
function textOf({ responseBody, message }: APICallError): string {
  return responseBody?.trim() && !responseBody.trimStart().startsWith("<") ? responseBody : message;
}

/** OpenSSL's own messages name its source files and little else, so its faults are recognised by their codes. */
function networkFault(error: Error): Fault {
  const root = rootOf(error);
  const code = "code" in root ? String(root.code) : "";
  if (/CERT|UNABLE_TO_VERIFY/.test(code)) return { kind: "certificate", message: code };
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|^EPROTO$/.test(code)) return { kind: "not_tls", message: "" };
  return { kind: "unreachable", message: code.startsWith("ERR_SSL") ? `TLS failed: ${code}` : root.message };
}

function rootOf(error: Error): Error {
  const cause = error instanceof AggregateError ? error.errors[0] : error.cause;
  return cause instanceof Error ? rootOf(cause) : error;
}
