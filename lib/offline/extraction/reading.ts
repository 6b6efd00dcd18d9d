import type { Issue } from "@/lib/errors";

/** What the rules read, and where they are unsure. A doubt sends the record to a person. */
export type Reading<T = unknown> = { data: T; doubts: Issue[] };
