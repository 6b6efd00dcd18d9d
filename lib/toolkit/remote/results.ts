import { messageOf } from "@/lib/errors";
import { isObject } from "@/lib/json/value";

const networkFaults: Record<string, string> = {
  ECONNREFUSED: "Nothing is listening at its address.",
  ENOTFOUND: "Its host name cannot be found.",
  EAI_AGAIN: "Its host name cannot be looked up.",
  ECONNRESET: "The connection was lost.",
  UND_ERR_SOCKET: "The connection was lost.",
  UND_ERR_CONNECT_TIMEOUT: "Its address does not answer.",
};

/** `fetch` says only "fetch failed", and keeps the reason as the cause. */
export function describeFailure(error: unknown): string {
  const cause: NodeJS.ErrnoException | undefined =
    error instanceof TypeError && error.cause instanceof Error ? error.cause : undefined;
  if (!cause) return messageOf(error);
  return networkFaults[cause.code ?? ""] ?? `The request failed: ${cause.message}.`;
}

/** True if a request failed before a byte of it could be sent. */
export function neverConnected(error: unknown): boolean {
  const cause: NodeJS.ErrnoException | undefined =
    error instanceof Error && error.cause instanceof Error ? error.cause : undefined;
  const isUnreached = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"].includes(cause?.code ?? "");
  return isUnreached || cause?.syscall === "connect";
}

/** For the model, to which base64 is only cost. The person's copy keeps it. */
export function withoutBinary(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBinary);
  if (!isObject(value)) return value;
  const isMedia = value.type === "image" || value.type === "audio";
  const binaryKey = isMedia && "mimeType" in value ? "data" : "uri" in value ? "blob" : undefined;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      key,
      key === binaryKey ? "[Left out. The user has it.]" : withoutBinary(child),
    ]),
  );
}

/** Stops reading at the limit, so that an endless reply costs no more than a long one. */
export async function readUpTo(response: Response, limit: number): Promise<{ bytes: Buffer; whole: boolean }> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return { bytes: Buffer.concat(chunks).subarray(0, limit), whole: size <= limit };
}
