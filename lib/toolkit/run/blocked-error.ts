import type { Usage } from "@/lib/models/model";

/**
 * Thrown by a tool that could not do its work for a cause that a person can mend, such as a refused key, and that is
 * safe to run again. Its card fails, the turn fails with it, and Retry runs the call again.
 */
export class BlockedError extends Error {
  override readonly name = "BlockedError";
  readonly code: string;
  /** What the tool had spent on a model by then. */
  readonly usage?: Usage;

  constructor(code: string, message: string, usage?: Usage) {
    super(message);
    this.code = code;
    this.usage = usage;
  }

  static is(error: unknown): error is BlockedError {
    return error instanceof Error && error.name === "BlockedError";
  }
}
