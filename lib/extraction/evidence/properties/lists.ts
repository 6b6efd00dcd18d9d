import { toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";
import { byStart, firstIn, holds, quote, type Span, spanAt } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing, show } from "../check-values";
import { cellAt, type Line } from "../layout";
import type { Locate } from "../locate";
import { findSiblingLines } from "../siblings";
import type { Source } from "../source";
import { divideText, type Stretch } from "../stretches";

/** An entry of a list, with those of its own values that were found in the text, by key. */
type Entry = { pointer: string; values: Map<string, string | number>; copy: string };

type List = { pointer: string; entries: Entry[] };

/** A value written more often than this says nothing of where it belongs. */
const common = 20;

/** Each value of a list's entry should stand with its own entry, and a table's rows should all be there. Returns each entry's line. */
export function checkLists(findings: Findings, data: unknown, source: Source, locate: Locate): Map<string, Line> {
  const lists = [...listsIn(data, "", findings)];
  for (const list of lists) {
    const anchors = anchorEntries(refuseCopies(findings, list.entries, locate), locate);
    if (anchors && anchors.length > 1)
      checkBelonging(findings, source, locate, divideText(source, anchors, source.money().amounts));
  }

  const rowsOf = lists.map(({ entries }) => placeRows(source, locate, entries));
  const singles = Object.entries(findings.evidence).filter(([pointer]) => !/\/\d+(?:\/|$)/.test(pointer));
  const labelled = singles.flatMap(([, { start }]) =>
    start === undefined ? [] : (cellAt(source.layout, start)?.line ?? []),
  );
  const rows = new Map(rowsOf.flatMap((some) => [...some]));
  const taken = new Set([...rows.values(), ...labelled]);
  for (const [at, { pointer }] of lists.entries()) {
    for (const line of findSiblingLines(source, [...(rowsOf[at]?.values() ?? [])], taken).slice(0, 10)) {
      contradict(findings, pointer, `The text has the row ${quote(source.text, line)}, which is not in this list.`);
    }
  }
  return rows;
}

/** A value is refused only in the clear case: it is found nowhere but with other entries, which have no use for it. */
function checkBelonging(findings: Findings, source: Source, locate: Locate, stretches: Stretch<Entry & Span>[]): void {
  const above = keysAbove(stretches[0], locate);
  for (const stretch of stretches) {
    for (const [key, value] of stretch.name.values) {
      if (above.has(key)) continue;
      const pointer = stretch.name.pointer + (key && toPointer([key]));
      const places = locate(value);
      const own = firstIn(places, stretch);
      const isForeign = ({ start }: Span) => {
        const other = spanAt(stretches, start);
        if (!other || !speaksOf(other, start, source.text)) return false;
        // In "Ann and Bob are 30 and 25", Bob's own age is with him too, so the other may well be Ann's.
        const theirs = other.name.values.get(key);
        return theirs === undefined || !firstIn(locate(theirs), other) || hasSpareNumber(stretch, key, source, locate);
      };
      if (own) findings.evidence[pointer] = own;
      else if (places.length <= common && places.every(isForeign)) {
        markMissing(findings, pointer, `${show(value)} stands with another entry of this list, not with this one.`);
      }
    }
  }
}

/** Fields that the first entry has above its anchor. For the others, these fall in the stretch of the entry before. */
function keysAbove(first: Stretch<Entry & Span> | undefined, locate: Locate): Set<string> {
  const values = [...(first?.name.values ?? [])];
  const above = values.filter(([, value]) => (locate(value)[0]?.start ?? 0) < (first?.start ?? 0));
  return new Set(above.map(([key]) => key));
}

/** An entry's sentence speaks of it, and so do labelled lines in its paragraph. A heading for the next does not. */
function speaksOf({ near }: Stretch, offset: number, text: string): boolean {
  if (offset < near.end) return holds(near, offset);
  const between = text.slice(near.end, offset);
  return !/\n\s*\n/.test(between) && /:[ "]{0,8}$/.test(between.slice(-9));
}

/** Whether an entry whose number was found elsewhere has one in its own sentence that none of its values uses. */
function hasSpareNumber({ name, near }: Stretch<Entry & Span>, key: string, source: Source, locate: Locate): boolean {
  if (typeof name.values.get(key) !== "number") return false;
  const number = firstIn(source.money().amounts, { start: name.end, end: near.end });
  return number !== undefined && ![...name.values.values()].some((value) => spanAt(locate(value), number.number.start));
}

function* listsIn(value: unknown, pointer: string, findings: Findings): Generator<List> {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value) && value.length > 0) {
    yield { pointer, entries: value.map((entry, index) => toEntry(entry, `${pointer}/${index}`, findings)) };
  }
  for (const [key, child] of Object.entries(value)) yield* listsIn(child, pointer + toPointer([key]), findings);
}

/** An entry that is a single value has it under the empty key. */
function toEntry(entry: unknown, pointer: string, { evidence }: Findings): Entry {
  const fields: [string, string | number][] = isObject(entry)
    ? Object.entries(entry as object)
    : [["", entry as string]];
  const found = fields.filter(([key]) => evidence[pointer + (key && toPointer([key]))]?.start !== undefined);
  return { pointer, values: new Map(found), copy: isObject(entry) ? JSON.stringify(entry) : pointer };
}

/** An object cannot be listed more often than its rarest value is written. Returns those that are left. */
function refuseCopies({ problems }: Findings, entries: Entry[], locate: Locate): Entry[] {
  return [...Map.groupBy(entries, ({ copy }) => copy).values()].flatMap((copies) => {
    const [first] = copies;
    if (!first) return [];
    const written = first.values
      .values()
      .reduce<number>((few, one) => Math.min(few, locate(one).length), copies.length);
    for (const { pointer } of copies.slice(written)) {
      problems.push({ pointer, check: "evidence", message: `This repeats ${first.pointer}, which the text does not.` });
    }
    return copies.slice(0, written);
  });
}

/** Places the entries by a field that tells them apart: a string that each has, and that is written just once. */
function anchorEntries(entries: Entry[], locate: Locate): (Entry & Span)[] | undefined {
  const choices: (Entry & Span)[][] = [];
  for (const key of entries[0]?.values.keys() ?? []) {
    const anchors: (Entry & Span)[] = [];
    for (const entry of entries) {
      const value = entry.values.get(key);
      const [place, second] = typeof value === "string" ? locate(value) : [];
      if (!place || second) break;
      anchors.push({ ...entry, start: place.start, end: place.end });
    }
    const isApart = anchors.sort(byStart).every(({ start }, index) => start >= (anchors[index - 1]?.end ?? 0));
    if (anchors.length === entries.length && isApart) choices.push(anchors);
  }
  // The field that comes first in the text opens each entry's stretch of it.
  return choices.sort((a, b) => (a[0]?.start ?? 0) - (b[0]?.start ?? 0))[0];
}

/** For each entry, the line that holds most of its values. Entries that are alike take a line each. */
function placeRows(source: Source, locate: Locate, entries: Entry[]): Map<string, Line> {
  const rows = new Set<Line>();
  const placed = new Map<string, Line>();
  const passed = new Map<unknown, number>();
  for (const { pointer, values } of entries) {
    const places = [...values.values()].map((value) => locate(value)).sort((a, b) => a.length - b.length);
    const [rarest = []] = places;
    const lineAt = (at: number) => rarest[at] && cellAt(source.layout, rarest[at].start)?.line;
    let from = passed.get(rarest) ?? 0;
    while (rows.has(lineAt(from) as Line)) passed.set(rarest, ++from);
    const lines = Array.from({ length: common }, (_, offset) => lineAt(from + offset)).filter(
      (line) => line !== undefined,
    );
    const score = (line: Line) =>
      places.filter((own) => firstIn(own, line)).length + (rows.has(line) ? -0.5 : line.cells.length / 100);
    const [best] = lines.sort((a, b) => score(b) - score(a));
    if (!best) continue;
    rows.add(best);
    placed.set(pointer, best);
  }
  return placed;
}
