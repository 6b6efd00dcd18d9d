import {
  type JSONRPCErrorResponse,
  ProtocolError,
  type RequestId,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  SseError,
} from "@modelcontextprotocol/client";
import { messageOf } from "@/lib/errors";
import { describeFailure, neverConnected } from "../remote/results";
import { describeOversize } from "../run/result-size";

/** Errors that are made here, in place of an answer that will not reach the client. */
const ownFailures = {
  oversize: { code: -31_001, message: "Its answer is too long to be read." },
  cutOff: { code: -31_002, message: "The connection was lost." },
};

export function failureFor(id: RequestId, kind: keyof typeof ownFailures): JSONRPCErrorResponse {
  return { jsonrpc: "2.0", id, error: ownFailures[kind] };
}

/** Says above all whether the tool may have run, since a person decides by that whether to try again. */
export function describeCallFailure(error: unknown, { server, tool }: { server: string; tool: string }): string {
  if (error instanceof ProtocolError && error.code !== ownFailures.cutOff.code) {
    if (error.code === ownFailures.oversize.code) return describeOversize(tool);
    return `${server} refused the call: ${error.message}`;
  }
  const status = httpStatusOf(error);
  if (status === 404) return `${server} has ended the session or moved (HTTP 404), so nothing ran. Try again.`;
  // A proxy answers 408 or 499 when it has stopped waiting, which says nothing of the server behind it.
  if (status !== undefined && status >= 400 && status < 500 && status !== 408 && status !== 499) {
    return `${server} turned the request away (HTTP ${status}), so nothing ran.`;
  }
  const reason = describeFailure(error).replace(/\.$/, "");
  if (neverConnected(error) || (error instanceof SdkError && error.code === SdkErrorCode.NotConnected)) {
    return `${server} could not be reached, so nothing ran: ${reason}.`;
  }
  return `${server} gave no result: ${reason}. The call may have taken effect.`;
}

export function httpStatusOf(error: unknown): number | undefined {
  if (error instanceof SdkHttpError) return error.status;
  if (error instanceof SseError) return error.code;
  // The older transport has the status of a POST only in its words.
  const status = /^Error POSTing to endpoint \(HTTP (\d+)\)/.exec(messageOf(error))?.[1];
  return status === undefined ? undefined : Number(status);
}
