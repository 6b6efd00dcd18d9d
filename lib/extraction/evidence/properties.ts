import { toPath } from "@/lib/json/pointer";
import { byStart, countBefore, firstIn, quote, type Span, startingIn } from "@/lib/text/spans";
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
const blank = /^[\s"']*(?:(?:n\/?a|none|null|nil|unknown|tb[acd]|not)\b|[^\p{L}\d]*$)/iu;

/**
 * In a schema of any kind, a label that matches a property's name or title confirms the value that stands with it,
 * and contradicts any other. `leaves` include those that are null.
 */
export function checkProperties(findings: Findings, source: Source, locate: Locate, leaves: Leaf[]): void {
  const byName = Map.groupBy(leaves, (leaf) => namesOf(leaf).join("\n"));
  const labelsOf = new Map([...byName.keys()].map((names) => [names, findLabels(source, names.split("\n"))]));
  const labels = [...labelsOf.values()].flat().sort(byStart);

  for (const [names, group] of byName) {
    const fields = (labelsOf.get(names) ?? []).map((label) => toField(source, label, labels));
    const values = fields.flatMap((field) => field.values.map((value) => ({ ...value, field }))).sort(byStart);
    const valueAt = (place: Span) =>
      [values[countBefore(values, place.end) - 1]].find((value) => value && place.start < value.end);
    const isGiven = (value: Span | undefined) => value !== undefined && !blank.test(textOf(source, value));
    const only = fields.length === 1 && group.length === 1 && isGiven(values[0]) ? values[0] : undefined;
    const used = new Set<Field | undefined>();

    for (const { pointer, value, isChoice } of group) {
      const found = findings.evidence[pointer];
      if (value === null && only)
        contradict(
          findings,
          pointer,
          `The text gives this: ${quote(source.text, { start: only.field.start, end: only.end })}.`,
        );
      if (
        value === null ||
        isChoice ||
        typeof value === "boolean" ||
        found?.start === undefined ||
        found.end === undefined
      )
        continue;

      const here = { ...found, start: found.start, end: found.end };
      const own = valueAt(here) ? here : locate(value).slice(0, common).find(valueAt);
      const line = cellAt(source.layout, here.start)?.line;
      const stated = only ?? (line && isTabular(line) ? startingIn(values, line).find(isGiven) : undefined);
      used.add(own && valueAt(own)?.field);
      if (own) findings.evidence[pointer] = own;
      else if (stated && isComparable(source, value, stated)) {
        contradict(
          findings,
          pointer,
          `The text gives ${quote(source.text, stated.field)} as ${quote(source.text, stated)}, not ${show(value)}.`,
        );
      } else if (!isOnlyOfItsKind(source, value))
        findings.evidence[pointer] = unconfirmed(here, "No label in the text matches this property.");
    }
    const given = fields.filter(
      (field) =>
        textOf(source, field).endsWith(":") &&
        isGiven(field.values[0]) &&
        isComparable(source, "a", field.values[0] ?? field),
    );
    if (given.length > group.length && !used.has(undefined))
      reportEntry(
        findings,
        source,
        group,
        given.find((field) => !used.has(field)),
      );
  }
}

/** A label that is written more often than a list has entries shows that an entry is missing. */
function reportEntry(findings: Findings, source: Source, group: Leaf[], field: Field | undefined): void {
  const [pointer, ...others] = new Set(group.map((leaf) => /^(.*)\/\d+\/[^/]+$/.exec(leaf.pointer)?.[1]));
  if (!field || pointer === undefined || others.length > 0 || findings.problems.some((one) => one.pointer === pointer))
    return;
  const words = quote(source.text, { start: field.start, end: field.values[0]?.end ?? field.end });
  contradict(findings, pointer, `The text has ${words}, which is not in this list.`);
}

/** "dueDate" and "due_date" are "due date". An entry of a list goes by the list's name. */
function namesOf({ pointer, title }: Leaf): string[] {
  const key = toPath(pointer).findLast((step) => !/^\d+$/.test(step)) ?? "";
  const words = key.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]+/gu, " ");
  return [...new Set([key, words, title ?? ""])].filter((name) => name.trim() !== "" && !name.includes("\n"));
}

/** A name is a label where it opens a cell or a clause, and a colon or the cell's end follows. */
function findLabels(source: Source, names: string[]): (Span & { cell: Cell })[] {
  const matches = new Map(
    names.flatMap((name) => source.find(name).slice(0, common)).map((match) => [match.start, match]),
  );
  return [...matches.values()].flatMap(({ start, end }) => {
    const cell = cellAt(source.layout, start);
    if (!cell) return [];
    const lead = source.text.slice(Math.max(cell.start, start - 12), start).replace(/[\s"'*•-]+$/, "");
    const opens = lead === "" ? start - cell.start < 12 : /[,;.{(]$/.test(lead);
    const closing =
      /^["'*.]*(?: ?\([^()]*\))?(?: ?[:：=])?/.exec(source.text.slice(end, Math.min(cell.end, end + 30)))?.[0] ?? "";
    const closes =
      /[:：=]$/.test(closing) || (end + closing.length === cell.end && lead === "" && isTabular(cell.line));
    return opens && closes ? [{ start, end: end + closing.length, cell }] : [];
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
