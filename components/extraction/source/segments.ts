import type { Evidence } from "@/lib/extraction/findings";

/** A stretch of the source, with the values that it is evidence for: the one with the shortest span first. */
export type Segment = { start: number; end: number; text: string; pointers: string[] };

/** Cuts the text wherever a span begins or ends. Text and offsets are as a textarea has them, with LF line ends. */
export function segmentsOf(source: string, evidence: Record<string, Evidence>): Segment[] {
  const spans = Object.entries(evidence)
    .flatMap(([pointer, { start, end }]) => (start === undefined || end === undefined ? [] : [{ pointer, start, end }]))
    .toSorted((a, b) => a.end - a.start - (b.end - b.start));
  const cuts = [...new Set([0, source.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort(
    (a, b) => a - b,
  );

  let offset = 0;
  return cuts.slice(1).map((to, index) => {
    const from = cuts[index] ?? 0;
    const splitsLineEnd = source[to - 1] === "\r" && source[to] === "\n";
    const text = source.slice(from, splitsLineEnd ? to - 1 : to).replace(/\r\n?/g, "\n");
    const pointers = spans.filter(({ start, end }) => start <= from && to <= end).map(({ pointer }) => pointer);
    offset += text.length;
    return { start: offset - text.length, end: offset, text, pointers };
  });
}
