import { countBefore, type Span } from "@/lib/text/spans";
import type { Box, Document } from "./document";

/** Where a span of the text is on the page: a box for each printed line of it in each cell. None without pages. */
export function boxesOf({ lines }: Document, span: Span): Box[] {
  return overlapping(lines, span)
    .flatMap(({ cells }) => overlapping(cells, span))
    .flatMap((cell) => {
      const printedLines: Box[][] = [];
      for (const { box } of overlapping<Span & { box?: Box }>(cell.words ?? [cell], span)) {
        if (!box) continue;
        const line = printedLines.at(-1);
        if (line?.[0] && isLevel(line[0], box)) line.push(box);
        else printedLines.push([box]);
      }
      return printedLines.flatMap((boxes) => enclose(boxes) ?? []);
    });
}

/** The smallest box around those that are on the same page as the first. */
export function enclose(boxes: Box[]): Box | undefined {
  const page = boxes[0]?.page;
  if (page === undefined) return undefined;
  let [left, top, right, bottom] = [1, 1, 0, 0];
  for (const box of boxes) {
    if (box.page !== page) continue;
    [left, right] = [Math.min(left, box.x), Math.max(right, box.x + box.width)];
    [top, bottom] = [Math.min(top, box.y), Math.max(bottom, box.y + box.height)];
  }
  return { page, x: left, y: top, width: toFraction(right - left), height: toFraction(bottom - top) };
}

/** Four places are finer than a printer's dot, and keep a stored layout small. */
export function toFraction(share: number): number {
  return Math.round(Math.min(Math.max(share, 0), 1) * 10_000) / 10_000;
}

function isLevel(a: Box, b: Box): boolean {
  const middle = b.y + b.height / 2;
  return a.page === b.page && a.y <= middle && middle <= a.y + a.height;
}

function overlapping<T extends Span>(spans: T[], { start, end }: Span): T[] {
  return spans
    .slice(Math.max(countBefore(spans, start) - 1, 0), countBefore(spans, end))
    .filter((span) => span.end > start);
}
