import { countBefore } from "@/lib/text/spans";
import { isTabular, type Line } from "./layout";
import type { Source } from "./source";
import { meaningOf, means, textOf, withoutTerms } from "./words";

const bullet = /^\s*(?:[-*•–·+>]|(?:\d{1,3}|[a-z])[.)]|\[[ x]?\])(?= )/;

/** Lines of description, a page's footer and a repeated heading may stand between two rows of one table. */
const longestGap = 8;

/** Lines of the same table or list as `rows`, and of the same form, that are not `taken`. */
export function findSiblingLines(source: Source, rows: Line[], taken: ReadonlySet<Line>): Line[] {
  const { lines } = source.layout;
  const own = new Set(rows);
  const forms = new Set(rows.map((row) => formOf(source, row)));
  const found = new Set<Line>();

  for (const row of rows) {
    const form = formOf(source, row);
    if (!form) continue;
    // A list ends at its first other line, where a table may go on.
    const gap = row.cells.length > 2 ? longestGap : 0;
    for (const step of [-1, 1]) {
      let passed = 0;
      for (let line = lines[row.at + step]; line && !own.has(line) && !found.has(line); line = lines[line.at + step]) {
        const isParted = gap === 0 && (step > 0 ? line : lines[line.at + 1])?.opensBlock;
        if (
          isParted ||
          isSum(source, line) ||
          (step < 0 && isHeading(source, line, row) && !own.has(lines[line.at - 1] as Line))
        )
          break;
        const other = formOf(source, line);
        const isAlike = other !== undefined && (forms.has(other) || (passed === 0 && hasOneGap(form, other, line)));
        if (isAlike && !taken.has(line)) found.add(line);
        passed = isAlike ? 0 : passed + 1;
        if (passed > gap) break;
      }
    }
  }
  return [...found].sort((a, b) => a.at - b.at);
}

/** A row's form is which of its cells hold numbers. A list's is its bullet, or where its count stands. Prose has none. */
function formOf(source: Source, line: Line): string | undefined {
  if (isTabular(line)) return line.cells.map((cell) => (isNumeric(textOf(source, cell)) ? "9" : "a")).join("");
  const written = textOf(source, line).trim();
  const mark = bullet.exec(written)?.[0].replace(/[\w\s]/g, "");
  if (mark) return mark;
  if (written.length > 80 || /[.!?]$|^["{[]/.test(written)) return undefined;
  const count = source.money().amounts[countBefore(source.money().amounts, line.start)];
  const opensWithCount = count && count.start <= (line.cells[0]?.start ?? 0) && !count.currency && count.end < line.end;
  if (opensWithCount || /^an? /i.test(written)) return "count first";
  return /^\p{L}[^\d:]*[\s:,(-]{1,3}x?\d{1,4}(?:[.,]\d+)?(?: ?\p{L}{1,8})?\)?$/u.test(written)
    ? "count last"
    : undefined;
}

/** The next line of a table is a row of it even if one cell is empty, or says "n/a". */
function hasOneGap(form: string, other: string, line: Line): boolean {
  const withGap = (at: number) => [
    form.slice(0, at) + form.slice(at + 1),
    `${form.slice(0, at)}a${form.slice(at + 1)}`,
  ];
  const isTable = /^[a9]{3,30}$/.test(form) && !line.opensBlock;
  return isTable && [...form].some((_, at) => at > 0 && withGap(at).includes(other));
}

/** More digits than letters, give or take a unit or a currency. */
function isNumeric(written: string): boolean {
  return /^[^\d]{0,5}\d[\d\s.,:/'%-]*[^\d]{0,8}$/.test(written) && !/^\p{L}{4}/u.test(written);
}

function isSum(source: Source, line: Line): boolean {
  const label = line.cells.find((cell) => /\p{L}/u.test(textOf(source, cell)));
  if (!label || !means(meaningOf(source, label), "total", "subtotal")) return false;
  // "Total hours" is a sum, where "Total Fitness" is a firm.
  return label.end - label.start < 30 && !/\p{Lu}\p{Ll}{3}/u.test(withoutTerms(source, label));
}

/** A table's first line heads it if it has no number where a row has, or if the rows have none either. */
function isHeading(source: Source, line: Line, row: Line): boolean {
  const before = source.layout.lines[line.at - 1];
  if (!isTabular(line) || formOf(source, line)?.includes("9")) return false;
  return (
    formOf(source, row)?.includes("9") === true ||
    !before ||
    line.opensBlock ||
    before.cells.length !== line.cells.length
  );
}
