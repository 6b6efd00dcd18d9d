import { byStart, countBefore, quote, type Span, spanAt, startingIn } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, show, unconfirmed } from "../check-values";
import { isTabular, type Line } from "../layout";
import type { Leaf } from "../list-leaves";
import type { Locate } from "../locate";
import type { Located } from "../located";
import type { Source } from "../source";
import { textOf } from "../words";
import { common, type Field, findLabels, isGiven, namesOf, toField } from "./fields";
import { isSelfEvident, misreading } from "./readings";

type Value = Span & { field: Field };

/** The leaves that share a name, and what the text has under that name. */
type Property = { leaves: Leaf[]; fields: Field[]; values: Value[] };

type Setting = {
  source: Source;
  locate: Locate;
  /** For each entry of a list, by its pointer, the line that holds most of its values. */
  rows: Map<string, Line>;
};

/**
 * In a schema of any kind, a label that matches a property's name or title confirms the value that stands with it,
 * and contradicts any other, and a null.
 */
export function checkProperties(findings: Findings, setting: Setting, leaves: Leaf[]): void {
  const { source } = setting;
  const groups = [...Map.groupBy(leaves, (leaf) => namesOf(leaf).join("\n"))];
  const labelsOf = groups.map(([names]) => findLabels(source, names.split("\n")));
  const labels = labelsOf.flat().sort(byStart);
  const properties = groups.map(([, group], at): Property => {
    const fields = (labelsOf[at] ?? []).map((label) => toField(source, label, labels));
    const values = fields.flatMap((field) => field.values.map(({ start, end }) => ({ start, end, field })));
    return { leaves: group, fields, values: values.sort(byStart) };
  });
  const everyValue = properties.flatMap(({ values }) => values).sort(byStart);

  for (const property of properties) {
    const used = property.leaves.map((leaf) =>
      leaf.isAbsent ? undefined : checkLeaf(findings, setting, leaf, property, everyValue),
    );
    const missing = missingEntry(source, property, used);
    const pointer = missing && listOf(property);
    if (pointer === undefined || findings.problems.some((problem) => problem.pointer === pointer)) continue;
    contradict(findings, pointer, `The text has ${quote(source.text, missing)}, which is not in this list.`);
  }
}

/** Returns the labelled place that bears the leaf out. */
function checkLeaf(
  findings: Findings,
  setting: Setting,
  leaf: Leaf,
  property: Property,
  everyValue: Value[],
): Located | undefined {
  const { source, locate, rows } = setting;
  const { pointer, value } = leaf;
  const row = rows.get(pointer.replace(/\/[^/]*$/, ""));
  const isAlone = property.fields.length === 1 && property.leaves.length === 1 && !/\/\d+(?:\/|$)/.test(pointer);
  const [first, second] = row
    ? startingIn(property.values, extentOf(source, row))
    : isAlone
      ? property.values.slice(0, 1)
      : [];
  const stated = isGiven(source, first) && !second ? first : undefined;
  const fact = stated && `The text gives ${quote(source.text, stated.field)} as ${quote(source.text, stated)}`;
  if (value === null && fact) contradict(findings, pointer, `${fact}.`);

  const found = findings.evidence[pointer];
  if (value === null || typeof value === "boolean" || found?.start === undefined || found.end === undefined)
    return undefined;
  const here = { ...found, start: found.start, end: found.end };
  const places = [here, ...locate(value).slice(0, common)];
  const own =
    places.find((place) => valueAt(row && stated ? [stated] : property.values, place)) ??
    (row && !isTabular(row) ? places.find((place) => valueAt(property.values, place)) : undefined);
  const elsewhere = row && isTabular(row) && property.fields.length > 0 && !own ? valueAt(everyValue, here) : undefined;

  // "Age: see below" says nothing against a number.
  const isComparable = stated && (/\d/.test(textOf(source, stated)) || !/^[\d.-]+$/.test(String(value)));
  const rival =
    !own && isComparable
      ? `${fact}, not ${show(value)}.`
      : elsewhere && `${show(value)} stands under ${quote(source.text, elsewhere.field)}.`;
  const fault = rival ?? misreading(source, { ...leaf, value }, own ?? here, own && valueAt(property.values, own));
  if (fault) contradict(findings, pointer, fault);
  const isSure = own || fault || isSelfEvident(source, { ...leaf, value }, here);
  findings.evidence[pointer] = isSure
    ? (own ?? here)
    : unconfirmed(here, "No label in the text matches this property.");
  return own;
}

function valueAt(values: Value[], place: Span): Value | undefined {
  const value = values[countBefore(values, place.end) - 1];
  return value && place.start < value.end ? value : undefined;
}

/** An entry has its row in a table, and otherwise its paragraph. */
function extentOf({ layout: { lines } }: Source, row: Line): Span {
  if (isTabular(row) && row.cells.length > 2) return row;
  const [before, after] = [lines.slice(Math.max(0, row.at - 20), row.at + 1), lines.slice(row.at + 1, row.at + 20)];
  const first = before.findLast(({ opensBlock }) => opensBlock) ?? before[0] ?? row;
  return { start: first.start, end: after.find(({ opensBlock }) => opensBlock)?.start ?? after.at(-1)?.end ?? row.end };
}

/** The pointer of the one list that all of a property's leaves are in. */
function listOf({ leaves }: Property): string | undefined {
  const [pointer, other] = new Set(leaves.map((leaf) => /^(.*)\/\d+(?:\/[^/]+)?$/.exec(leaf.pointer)?.[1] ?? null));
  return other === undefined ? (pointer ?? undefined) : undefined;
}

/** What a list lacks by its labels: any entry if it is empty, one more labelled block, or one more of "a, b, c". */
function missingEntry(
  source: Source,
  { leaves, fields, values }: Property,
  used: (Located | undefined)[],
): Span | undefined {
  const given = values.filter((value) => isGiven(source, value));
  if (leaves.every(({ isAbsent }) => isAbsent)) return given[0];
  const places = used.filter((place) => place !== undefined).sort(byStart);
  if (places.length < leaves.length) return undefined;
  const isUnused = (span: Span) => !spanAt(places, span.start) && startingIn(places, span).length === 0;

  const [only] = given;
  if (
    only &&
    fields.length === 1 &&
    given.length === 1 &&
    !/["{}]/.test(textOf(source, only)) &&
    /\/\d+$/.test(leaves[0]?.pointer ?? "")
  ) {
    const parts = Array.from(textOf(source, only).matchAll(/[^,;\s](?:[^,;(]|\([^)]*\))*/g));
    return parts
      .map(({ 0: part, index }) => ({ start: only.start + index, end: only.start + index + part.length }))
      .find(isUnused);
  }
  const labelled = given.filter(
    ({ field, start }) => /[:：]$/.test(textOf(source, field)) && field.values[0]?.start === start,
  );
  return labelled.length > leaves.length ? labelled.find(isUnused) : undefined;
}
