import type { Span } from "@/lib/text/spans";
import { byStart } from "@/lib/text/spans";
import type { Evidence } from "../findings";

/** Evidence that points at the source. */
export type Located = Evidence & Span;

export function quoted({ start, end }: Span): Located {
  return { kind: "quoted", start, end };
}

export function derived({ start, end }: Span, note: string): Located {
  return { kind: "derived", start, end, note };
}

/** Where each value is written, in the order of the text. */
export type Places<Value> = Map<Value, Located[]>;

export function indexPlaces<Value>(readings: [Value, Located][]): Places<Value> {
  const groups = Map.groupBy(readings, ([value]) => value);
  return new Map(Array.from(groups, ([value, group]) => [value, group.map(([, place]) => place).sort(byStart)]));
}
