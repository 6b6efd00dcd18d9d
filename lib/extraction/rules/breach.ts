import type { Problem } from "../findings";

/** A rule's complaint. `inSource` counts only if nothing else is wrong with the record. */
export type Breach = Omit<Problem, "check">;
