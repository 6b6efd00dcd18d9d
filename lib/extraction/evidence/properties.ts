import { toPath } from "@/lib/json/pointer";
import { byStart, countBefore, firstIn, quote, type Span } from "@/lib/text/spans";
import type { Findings } from "../findings";
import { contradict, show, unconfirmed } from "./check-values";
import { below, type Cell, cellAt, columnOf, inColumn, isTabular, rightOf } from "./layout";
import type { Leaf } from "./list-leaves";
import type { Locate } from "./locate";
import type { Source } from "./source";
import { textOf } from "./words";

/** A property's name or title as a label in the text, and where its value stands. */
type Field = Span & { cell: Cell; values: Span[] };

/** A label that is written more often than this is looked at no further. */
const common = 2000;

/** What a form has where it has no value. */
const blank = /^[\s"']*(?:n\/?a|none|null|nil|unknown|tb[acd]|not \p{L}+|[\W_]*)[\s"'.,]*$/iu;

/**
 * In a schema of any kind, a label that matches a property's name or title confirms the value that stands with it,
 * and contradicts any other. `leaves` include those that are null.
 */
export function checkProperties(findings: Findings, source: Source, locate: Locate, leaves: Leaf[]): void {
  const byName = Map.groupBy(leaves, (leaf) => namesOf(leaf).join("\n"));
  const labelsOf = new Map(
    [...byName.keys()].map((names) => [names, names.split("\n").flatMap((name) => findLabels(source, name))]),
  );
  const labels = [...labelsOf.values()].flat().sort(byStart);

  for (const [names, group] of byName) {
    const fields = (labelsOf.get(names) ?? []).map((label) => toField(source, label, labels));
    const values = fields.flatMap((field) => field.values).sort(byStart);
    const [only] = fields.length === 1 && group.length === 1 ? fields : [];
    const stated = only?.values.slice(0, 1).find((value) => !blank.test(textOf(source, value)));

    for (const { pointer, value, isChoice } of group) {
      const found = findings.evidence[pointer];
      if (value === null && only && stated)
        contradict(
          findings,
          pointer,
          `The text gives this: ${quote(source.text, { start: only.start, end: stated.end })}.`,
        );
      if (
        value === null ||
        isChoice ||
        typeof value === "boolean" ||
        found?.start === undefined ||
        found.end === undefined
      )
        continue;

      const places = locate(value).slice(0, common);
      const isLabelled = (place: Span) => place.start < (values[countBefore(values, place.end) - 1]?.end ?? 0);
      const here = { ...found, start: found.start, end: found.end };
      const own = isLabelled(here) ? here : places.find(isLabelled);
      if (own) findings.evidence[pointer] = own;
      else if (only && stated && isComparable(source, value, stated)) {
        contradict(
          findings,
          pointer,
          `The text gives ${quote(source.text, only)} as ${quote(source.text, stated)}, not ${show(value)}.`,
        );
      } else if (!isOnlyOfItsKind(source, value))
        findings.evidence[pointer] = unconfirmed(here, "No label in the text matches this property.");
    }
  }
}

/** "dueDate" and "due_date" are "due date". An entry of a list goes by the list's name. */
function namesOf({ pointer, title }: Leaf): string[] {
  const key = toPath(pointer).findLast((step) => !/^\d+$/.test(step)) ?? "";
  const words = key.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]+/gu, " ");
  return [...new Set([key, words, title ?? ""])].filter((name) => name.trim() !== "" && !name.includes("\n"));
}

/** A name is a label where it opens a cell or a clause, and a colon or the cell's end follows. */
function findLabels(source: Source, name: string): (Span & { cell: Cell })[] {
  return source
    .find(name)
    .slice(0, common)
    .flatMap(({ start, end }) => {
      const cell = cellAt(source.layout, start);
      if (
        !cell ||
        !/(?:^|[,;.{(]\s*)[\s"'*•-]*$/.test(
          source.text.slice(Math.max(cell.start, start - 12), start).replace(/^(?=.{12})/s, "x"),
        )
      )
        return [];
      const closing = /^["'*.]*(?: ?\([^()]*\))?(?: ?[:：=]|$)/.exec(
        source.text.slice(end, Math.min(cell.end, end + 30)),
      )?.[0];
      const isAlone = !/[:：=]$/.test(closing ?? "");
      if (closing === undefined || (isAlone && (end + closing.length < cell.end || !isTabular(cell.line)))) return [];
      return [{ start, end: end + closing.length, cell }];
    });
}

/** A label's value follows it in its cell, or is in the next cell, or is under it: one cell, or a table's whole column. */
function toField(source: Source, label: Span & { cell: Cell }, labels: Span[]): Field {
  const { cell } = label;
  const isLabel = (one: Cell) => firstIn(labels, one) !== undefined;
  const rest = { start: label.end, end: firstIn(labels, { start: label.end, end: cell.end })?.start ?? cell.end };
  if (/[^\s[{]/.test(textOf(source, rest))) {
    // A value that runs to the end of its line may wrap.
    const next = rest.end === cell.end ? below(source.layout, cell) : undefined;
    return {
      ...label,
      values: [rest, ...(next && !isLabel(next) && !textOf(source, next).includes(":") ? [next] : [])],
    };
  }
  const right = rightOf(cell);
  const isPair =
    right &&
    !isLabel(right) &&
    (/[:：]$/.test(textOf(source, cell)) || (cell.line.cells.length === 2 && columnOf(cell) === 0));
  const values: Span[] = isPair ? [right] : [];
  const { lines } = source.layout;
  for (
    let line = lines[cell.line.at + 1];
    line && !(isPair && /[:：]$/.test(textOf(source, cell)));
    line = lines[line.at + 1]
  ) {
    const under = line.cells.length === cell.line.cells.length ? line.cells[columnOf(cell)] : inColumn(line, cell);
    if (
      (under && isLabel(under) && under.start === firstIn(labels, under)?.start) ||
      (line.opensBlock && values.length > 0 && !isTabular(line))
    )
      break;
    if (under && !(values.length === 0 && /^[^:]{1,30}: /.test(textOf(source, under)))) values.push(under);
    else if (!isTabular(line)) break;
  }
  return { ...label, values };
}

/** "Age: see below" says nothing against a number. */
function isComparable(source: Source, value: string | number, stated: Span): boolean {
  const written = textOf(source, stated);
  return !/^\s*[[{]/.test(written) && (/\d/.test(written) || !/^[\d.-]+$/.test(String(value)));
}

/** A text's one e-mail address, date or number can hardly be anything else. */
function isOnlyOfItsKind(source: Source, value: string | number): boolean {
  if (typeof value === "number") return source.money().amounts.length === 1;
  if (/^\d{4}-\d\d-\d\d/.test(value)) return source.dates().length === 1;
  return value.includes("@") && source.text.indexOf("@") === source.text.lastIndexOf("@");
}
