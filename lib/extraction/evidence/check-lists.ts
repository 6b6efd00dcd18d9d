import { toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";
import type { Span } from "@/lib/text/spans";
import { byStart, firstIn, holds, spanAt } from "@/lib/text/spans";
import type { Findings } from "../findings";
import { markMissing, show } from "./check-values";
import type { Locate } from "./create-locator";
import { divideText, type Plot } from "./divide-text";
import { type Layout, readLayout } from "./read-layout";
import type { Source } from "./read-source";

/** An object in a list, with those of its own values that were found in the text, by key. */
type Entry = { pointer: string; values: Map<string, string | number>; copy: string };

/** A value written more often than this says nothing of where it belongs. */
const common = 20;

/**
 * In a list of objects, each value should stand with its own object. Nothing is known of the layout, so a value is
 * refused only in the clear case: it is found nowhere but with other objects, which have no use for it.
 */
export function checkLists(findings: Findings, data: unknown, source: Source, locate: Locate): void {
  let layout: Layout | undefined;
  for (const entries of listsIn(data, "", findings)) {
    const anchors = anchorEntries(refuseCopies(findings, entries, locate), locate);
    if (!anchors) continue;
    layout ??= readLayout(source.text);
    const plots = divideText(layout, anchors, source.amounts());

    const above = keysAbove(plots[0], locate);

    for (const plot of plots) {
      for (const [key, value] of plot.name.values) {
        if (above.has(key)) continue;
        const pointer = plot.name.pointer + toPointer([key]);
        const places = locate(value);
        const own = firstIn(places, plot);
        const isForeign = ({ start }: Span) => {
          const other = spanAt(plots, start);
          if (!other || !speaksOf(other, start, source.text)) return false;
          // In "Ann and Bob are 30 and 25", Bob's own age is with him too, so the other may well be Ann's.
          const theirs = other.name.values.get(key);
          return theirs === undefined || !firstIn(locate(theirs), other) || hasSpareNumber(plot, key, source, locate);
        };
        if (own) findings.evidence[pointer] = own;
        else if (places.length <= common && places.every(isForeign)) {
          markMissing(findings, pointer, `${show(value)} stands with another entry of this list, not with this one.`);
        }
      }
    }
  }
}

/** Fields that the first entry has above its anchor. For the others, these fall in the plot of the entry before. */
function keysAbove(first: Plot<Entry & Span> | undefined, locate: Locate): Set<string> {
  const values = [...(first?.name.values ?? [])];
  const above = values.filter(([, value]) => (locate(value)[0]?.start ?? 0) < (first?.start ?? 0));
  return new Set(above.map(([key]) => key));
}

/** An entry's sentence speaks of it, and so do labelled lines in its paragraph. A heading for the next does not. */
function speaksOf({ near }: Plot, offset: number, text: string): boolean {
  if (offset < near.end) return holds(near, offset);
  const between = text.slice(near.end, offset);
  return !/\n\s*\n/.test(between) && /:[ "]{0,8}$/.test(between.slice(-9));
}

/** Whether an entry whose number was found elsewhere has one in its own sentence that none of its values uses. */
function hasSpareNumber(plot: Plot<Entry & Span>, key: string, source: Source, locate: Locate): boolean {
  const { values } = plot.name;
  if (typeof values.get(key) !== "number") return false;
  const number = firstIn(source.amounts(), { start: plot.name.end, end: plot.near.end });
  return number !== undefined && ![...values.values()].some((value) => spanAt(locate(value), number.number.start));
}

function* listsIn(value: unknown, pointer: string, findings: Findings): Generator<Entry[]> {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value) && value.length > 1 && value.every(isObject)) {
    yield value.map((fields, index) => toEntry(fields, `${pointer}/${index}`, findings));
  }
  for (const [key, child] of Object.entries(value)) yield* listsIn(child, pointer + toPointer([key]), findings);
}

function toEntry(fields: object, pointer: string, { evidence }: Findings): Entry {
  const found = Object.entries(fields).filter(([key]) => evidence[pointer + toPointer([key])]?.start !== undefined);
  return { pointer, values: new Map(found), copy: JSON.stringify(fields) };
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
