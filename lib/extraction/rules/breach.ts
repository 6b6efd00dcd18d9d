import type { Problem } from "../findings";

/** A rule's complaint about a bill. */
export type Breach = Omit<Problem, "check">;

/** One that is the document's own fault, provided that nothing else is wrong with the record. */
export function inSource(pointer: string, message: string): Breach[] {
  return [{ pointer, message, inSource: true }];
}
