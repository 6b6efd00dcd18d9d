import { messageOf } from "@/lib/errors";

/** For a tool's trimmings. A slip in one must not lose the card, or make a call that ran look as if it had not. */
export function unlessFaulty<T>(tool: string, make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    console.error(`A summary, note or forModel of ${tool} failed: ${messageOf(error)}`);
    return undefined;
  }
}
