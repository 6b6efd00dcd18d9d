import { toPath } from "@/lib/json/pointer";
import { firstIn, type Span } from "@/lib/text/spans";
import { type Cell, cellAt, columnOf, inColumn, isTabular, rightOf } from "../layout";
import type { Leaf } from "../list-leaves";
import type { Source } from "../source";
import { textOf } from "../words";

export type Label = Span & { cell: Cell };

/** A property's name or title as a label in the text, and where its value stands: in a table, a value for each row. */
export type Field = Label & { values: Span[] };

/** A label that is written more often than this is looked at no further. */
export const common = 2000;

/** What a form has where it has no value, and what JSON has where the value is a whole object. */
const blank = /^[\s"']*(?:(?:n\/?a|none|null|nil|unknown|tb[acd]|not)\b|[^\p{L}\d]*$|[[{])/iu;

/** The label of another field on the same line: the ", Deposit:" of "Rent: 900, Deposit: 1800". */
const nextLabel = /[,;] ?"?\p{L}[\p{L} _]{0,25}"?:/u;

export function isGiven(source: Source, value: Span | undefined): value is Span {
  return value !== undefined && !blank.test(textOf(source, value));
}

/** What a property may be called. "dueDate" is "due date", "claim_number" is "claim no.", and "tenant.name" is "tenant". */
export function namesOf({ pointer, title }: Leaf): string[] {
  const steps = toPath(pointer);
  const [key = "", parent = ""] = steps.filter((step) => !/^\d+$/.test(step)).reverse();
  const [words, owner] = [key, parent].map((name) => name.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]+/gu, " ").toLowerCase());
  const short = ["no", "nr"].map((abbreviation) => words?.replace(/ number$/, ` ${abbreviation}`));
  const named =
    words === "name" && steps.at(-2) === parent ? owner : words?.replace(/(?<!first|last|given|family) name$/, "");
  return [...new Set([key, words, ...short, named, title])].filter((name): name is string =>
    /^[^\n]*\S[^\n]*$/.test(name ?? ""),
  );
}

/** A name is a label where it opens a cell or a clause, and a colon, the cell's end or a lone number follows. */
export function findLabels(source: Source, names: string[]): Label[] {
  const matches = names.flatMap((name) => source.find(name).slice(0, common));
  const labels = matches.flatMap(({ start, end }) => {
    const cell = cellAt(source.layout, start);
    if (!cell) return [];
    const lead = source.text.slice(Math.max(cell.start, start - 12), start).replace(/[\s"'*•-]+$/, "");
    const opensCell = lead === "" && start - cell.start < 12;
    const after = source.text.slice(end, Math.min(cell.end, end + 30));
    const closing = /^["'*.]*(?: ?\([^()]*\))?(?: ?[:：=])?/.exec(after)?.[0] ?? "";
    const rest = after.slice(closing.length);
    const standsAlone = opensCell && (rest === "" ? isTabular(cell.line) : /^ \p{Sc}?[\d.,]+ ?\p{Sc}?$/u.test(rest));
    const hasColon = /[:：=]$/.test(closing) && (opensCell || /[,;.{(]$/.test(lead));
    return standsAlone || hasColon ? [{ start, end: end + closing.length, cell }] : [];
  });
  return [...new Map(labels.map((label) => [label.start, label])).values()];
}

/** A label's value follows it in its cell, or is in the next cell, or is under it. `labels` are all properties'. */
export function toField(source: Source, label: Label, labels: Span[]): Field {
  const { cell } = label;
  const end = firstIn(labels, { start: label.end, end: cell.end })?.start ?? cell.end;
  const rest = source.text.slice(label.end, Math.min(end, label.end + 500));
  if (/\S/.test(rest)) {
    const cut = rest.search(nextLabel);
    return { ...label, values: [{ start: label.end, end: cut > 0 ? label.end + cut : end }] };
  }
  const right = rightOf(cell);
  const hasColon = /[:：]$/.test(textOf(source, cell));
  const beside = right && !firstIn(labels, right) && (hasColon || cell.line.cells.length === 2) ? [right] : [];
  // Two cells without a colon may be a label and its value, or the headings of two columns.
  return { ...label, values: hasColon && beside[0] ? beside : [...beside, ...cellsUnder(source, cell, labels)] };
}

/** A heading's column as far as its table goes, or the lines under a label as far as the next one. */
function cellsUnder(source: Source, heading: Cell, labels: Span[]): Cell[] {
  const { lines } = source.layout;
  const column: Cell[] = [];
  for (let line = lines[heading.line.at + 1]; line; line = lines[line.at + 1]) {
    const isRule = !/[\p{L}\d]/u.test(textOf(source, line));
    if (isRule) continue;
    const isFull = line.cells.length === heading.line.cells.length;
    const cell = isFull ? line.cells[columnOf(heading)] : inColumn(line, heading);
    const isLabelled =
      cell && (firstIn(labels, cell)?.start === cell.start || /^[^:]{1,30}: /.test(textOf(source, cell)));
    const endsTable =
      !isTabular(line) && (isTabular(heading.line) ? line.opensBlock || !cell : line.opensBlock && column.length > 0);
    if ((isLabelled && (!isFull || !isTabular(line) || firstIn(labels, cell))) || endsTable) break;
    if (cell) column.push(cell);
  }
  return column;
}
