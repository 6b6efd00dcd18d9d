import { type Mark, makePdf, textWidth } from "./make-pdf";

export type Table = {
  header: string[];
  rows: string[][];
  /** Each column's width in points, 500 at most together. A cell that is wider wraps. */
  widths: number[];
  /** The columns that are aligned to the right. */
  rightAligned?: number[];
  /** Lines above the table, and rows below it such as totals. */
  before?: string[];
  after?: string[][];
  /** Where a row's short cells stand beside its tallest. */
  alignment?: "top" | "middle" | "bottom";
  /** The space between two rows, in points. */
  padding?: number;
  hasRules?: boolean;
  /** How far down the first page the table begins, in points. It moves the page breaks. */
  offset?: number;
  /** Whether a page may end within a row. */
  splitsRows?: boolean;
  repeatsHeader?: boolean;
  hasPageNumbers?: boolean;
};

const [left, top, bottom, leading, gutter] = [50, 790, 70, 12, 10];

/** Lays a table out as a word processor would, over as many pages as it needs. */
export function makeTablePdf(table: Table): Buffer {
  const { widths, rightAligned = [], alignment = "top", padding = 4 } = table;
  const pages: Mark[][] = [[]];
  const put = (mark: Mark) => pages.at(-1)?.push(mark);
  const edgeOf = (column: number) => widths.slice(0, column).reduce((sum, width) => sum + width, left);
  let y = top;

  function turnPage(): void {
    pages.push([]);
    y = top;
    if (table.repeatsHeader) drawRow(table.header);
  }

  function drawRow(row: string[]): void {
    const cells = row.map((text, column) => wrap(text, (widths[column] ?? 0) - gutter));
    const height = Math.max(...cells.map((lines) => lines.length));
    if (y - (table.splitsRows ? 0 : height - 1) * leading < bottom) turnPage();
    const fitting = Math.min(height, Math.floor((y - bottom) / leading) + 1);

    for (const [from, to] of [
      [0, fitting],
      [fitting, height],
    ] as const) {
      if (from === to) continue;
      if (from > 0) turnPage();
      for (const [column, lines] of cells.entries()) {
        const drop = (height - lines.length) * { top: 0, middle: 0.5, bottom: 1 }[alignment];
        for (const [index, line] of lines.entries()) {
          const x = rightAligned.includes(column) ? edgeOf(column + 1) - gutter - textWidth(line) : edgeOf(column);
          const at = drop + index;
          if (line && at >= from && at < to) put([x, y - (at - from) * leading, line]);
        }
      }
      y -= (to - from) * leading;
    }
    const rule = y + 9 - padding / 2;
    if (table.hasRules) put(`0.5 w ${left - 2} ${rule} m ${edgeOf(widths.length)} ${rule} l S`);
    y -= padding;
  }

  for (const line of table.before ?? []) {
    put([left, y, line]);
    y -= leading;
  }
  y -= leading * 2 + (table.offset ?? 0);
  for (const row of [table.header, ...table.rows, ...(table.after ?? [])]) drawRow(row);
  if (table.hasPageNumbers) {
    for (const [index, page] of pages.entries()) page.push([left, 30, `Page ${index + 1} of ${pages.length}`]);
  }
  return makePdf(pages);
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}
