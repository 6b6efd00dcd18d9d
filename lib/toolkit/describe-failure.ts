import { messageOf } from "@/lib/errors";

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
