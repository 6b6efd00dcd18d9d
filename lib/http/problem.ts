import { STATUS_CODES } from "node:http";
import { AppError, type ErrorCode, type Issue } from "@/lib/errors";
import { logFault } from "@/lib/log";
import { ModelError } from "@/lib/models/model-error";
import { storeFault } from "@/lib/store/store-fault";

const statuses: Record<ErrorCode, number> = {
  malformed: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  invalid: 422,
  rate_limited: 429,
  unavailable: 503,
};

/** An RFC 9457 problem. */
export type Problem = {
  type: string;
  title: string;
  status: number;
  detail: string;
  code: string;
  issues?: Issue[];
  /** What the sender probably meant. */
  suggestion?: unknown;
};

export const problemHeaders = { "content-type": "application/problem+json" };

export function toProblem(thrown: unknown): Problem {
  const error = storeFault(thrown) ?? thrown;
  if (AppError.is(error)) {
    const suggested = "suggestion" in error && { suggestion: error.suggestion };
    return { ...problem(statuses[error.code], error.code, error.message, error.issues), ...suggested };
  }
  if (ModelError.is(error)) return problem(502, error.code, error.message);
  logFault("request_failed", error);
  return problem(500, "internal", "Something went wrong on the server. Its log has the cause.");
}

export function problemResponse(error: unknown): Response {
  const body = toProblem(error);
  const wait = AppError.is(error) && "retryAfterSeconds" in error && { "retry-after": String(error.retryAfterSeconds) };
  return Response.json(body, { status: body.status, headers: { ...problemHeaders, ...wait } });
}

function problem(status: number, code: string, detail: string, issues: Issue[] = []): Problem {
  const title = STATUS_CODES[status] ?? "Error";
  return { type: "about:blank", title, status, detail, code, ...(issues.length > 0 && { issues }) };
}
