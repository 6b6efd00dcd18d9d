/** UTF-16 offsets into the text that was searched; `end` is exclusive. */
export type Span = { start: number; end: number };

export function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

/** How many of the spans start before the offset. They must be in order, as in every function here. */
export function countBefore(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function startingIn<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  return spans.slice(countBefore(spans, start), countBefore(spans, end));
}

export function firstIn<T extends Span>(spans: readonly T[], { start, end }: Span): T | undefined {
  const span = spans[countBefore(spans, start)];
  return span && span.start < end ? span : undefined;
}

export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[countBefore(spans, offset + 1) - 1];
  return span && offset < span.end ? span : undefined;
}

export function spansMatching(text: string, pattern: RegExp): Span[] {
  return Array.from(text.matchAll(pattern), ({ 0: match, index }) => ({ start: index, end: index + match.length }));
}

/** The source's own words, on one line and short enough for a message. */
export function quote(text: string, { start, end }: Span = { start: 0, end: text.length }): string {
  const words = text
    .slice(start, Math.min(end, start + 400))
    .replace(/[\s\0]+/g, " ")
    .trim();
  return `"${words.length > 80 ? `${words.slice(0, 79).toWellFormed()}…` : words}"`;
}
