import type { Span } from "@/lib/money/amount";
import type { Evidence } from "../findings";

/** Evidence that points at the source. */
export type Located = Evidence & Span;

export function quoted({ start, end }: Span): Located {
  return { kind: "quoted", start, end };
}

export function derived({ start, end }: Span, note: string): Located {
  return { kind: "derived", start, end, note };
}
