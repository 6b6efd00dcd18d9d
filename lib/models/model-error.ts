import type { Unfinished } from "./model";

export type ModelErrorCode =
  | "bad_key"
  | "quota_exhausted"
  | "unknown_model"
  | "rate_limited"
  | "model_unavailable"
  | "model_timeout"
  | "context_overflow"
  | "request_refused";

/** A provider's fault in plain words, with the mend and without the key. */
export class ModelError extends Error {
  override readonly name = "ModelError";
  readonly code: ModelErrorCode;
  /** The last attempt, if it broke off. */
  readonly unfinished?: Unfinished;

  constructor(code: ModelErrorCode, message: string, unfinished?: Unfinished) {
    super(message);
    this.code = code;
    this.unfinished = unfinished;
  }

  static is(error: unknown): error is ModelError {
    return error instanceof Error && error.name === "ModelError";
  }
}
