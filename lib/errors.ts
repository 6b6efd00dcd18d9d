export type ErrorCode =
  | "malformed"
  | "unauthorized"
  | "rate_limited"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "too_large"
  | "invalid"
  | "unavailable";

/** What is wrong with one value, placed by its JSON Pointer. */
export type Issue = { pointer: string; message: string };

/** A fault that the person can act on. Its message is shown to them as it is. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly code: ErrorCode;
  readonly issues: Issue[];

  constructor(code: ErrorCode, message: string, issues: Issue[] = []) {
    super(message);
    this.code = code;
    this.issues = issues;
  }

  /** Next may bundle this class more than once, so `instanceof` cannot be trusted. */
  static is(error: unknown): error is AppError {
    return error instanceof Error && error.name === "AppError";
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function describeIssues(issues: Issue[]): string {
  return issues.map(({ pointer, message }) => (pointer ? `${pointer}: ${message}` : message)).join("; ");
}
