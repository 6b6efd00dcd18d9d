import { isObject } from "@/lib/json/is-object";
import { toPointer } from "@/lib/json/pointer";
import type { Findings } from "../findings";
import { markMissing, show } from "./check-values";
import type { Locate } from "./create-locator";
import { divideText, type Plot } from "./divide-text";
import type { Located } from "./located";
import { type Layout, readLayout } from "./read-layout";
import type { Source } from "./read-source";
import { byStart, firstIn, spanAt } from "./spans";

type Entry = { pointer: string; fields: Record<string, unknown> };
type Placed = Entry & { place: Located };

/**
 * In a list of objects, each value should stand with its own object. Nothing is known of the layout, so a value is
 * refused only in the clear case: it is found nowhere but with other objects, which do not claim it.
 */
export function checkLists(findings: Findings, data: unknown, source: Source, locate: Locate): void {
  let layout: Layout | undefined;
  for (const entries of listsIn(data, "")) {
    const distinct = refuseCopies(findings, entries, locate);
    const placed = placeEntries(distinct, locate);
    if (!placed) continue;
    layout ??= readLayout(source.text);
    const plots = divideText(
      layout,
      placed.map(({ place }) => place),
      source.numbers(),
    );
    const owners = new Map(plots.map((plot, index) => [plot, placed[index]]));
    for (const [plot, entry] of owners) if (entry) checkEntry(entry, plot);

    function checkEntry({ pointer, fields }: Entry, plot: Plot): void {
      for (const [key, value] of Object.entries(fields)) {
        const at = pointer + toPointer([key]);
        if (!isSought(value) || findings.evidence[at]?.start === undefined) continue;
        const places = locate(value);
        const own = firstIn(places, plot);
        if (own) findings.evidence[at] = own;
        else if (places.length <= 20 && places.every((place) => isForeign(place, key, value))) {
          markMissing(
            findings,
            at,
            `${show(value)} stands with another entry of this list in the text, not with this one.`,
          );
        }
      }
    }

    function isForeign({ start }: Located, key: string, value: unknown): boolean {
      const plot = spanAt(plots, start);
      if (!plot || !isSpoken(plot, start)) return false;
      const owner = owners.get(plot);
      const claimed = owner?.fields[key];
      if (claimed === value) return false;
      // "Ann and Bob are 30 and 25": the owner's own value is there too, so this one is not its.
      return !isSought(claimed) || firstIn(locate(claimed), plot) === undefined;
    }

    /** A heading between two entries may speak for those below it, so a plot counts up to its first blank line. */
    function isSpoken(plot: Plot, offset: number): boolean {
      return (
        offset >= plot.near.start &&
        (offset < plot.near.end || /^(?:(?!\n\s*\n).)*: *\S{0,3}$/s.test(source.text.slice(plot.near.end, offset)))
      );
    }
  }
}

function isSought(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function* listsIn(value: unknown, pointer: string): Generator<Entry[]> {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value) && value.length > 1 && value.every(isObject)) {
    yield value.map((fields, index) => ({ pointer: `${pointer}/${index}`, fields }));
  }
  for (const [key, child] of Object.entries(value)) yield* listsIn(child, pointer + toPointer([key]));
}

/** An object cannot be listed more often than its rarest value is written. */
function refuseCopies({ problems, evidence }: Findings, entries: Entry[], locate: Locate): Entry[] {
  const groups = Map.groupBy(entries, ({ fields }) => JSON.stringify(fields));
  return [...groups.values()].flatMap((copies) => {
    const { pointer = "", fields = {} } = copies[0] ?? {};
    const found = Object.entries(fields).filter(([key]) => evidence[pointer + toPointer([key])]?.kind === "quoted");
    const written = found.reduce(
      (fewest, [, value]) => (isSought(value) ? Math.min(fewest, locate(value).length) : fewest),
      copies.length,
    );
    for (const copy of copies.slice(written)) {
      problems.push({
        pointer: copy.pointer,
        check: "evidence",
        message: `This repeats ${pointer}, which the text does not.`,
      });
    }
    return copies.slice(0, written);
  });
}

/** Places the entries by a field that tells them apart: a string that each has, and that is written just once. */
function placeEntries(entries: Entry[], locate: Locate): Placed[] | undefined {
  const placings: Placed[][] = [];
  for (const key of Object.keys(entries[0]?.fields ?? {})) {
    const placed: Placed[] = [];
    for (const entry of entries) {
      const value = entry.fields[key];
      const [place, second] = typeof value === "string" ? locate(value).slice(0, 2) : [];
      if (!place || second) break;
      placed.push({ ...entry, place });
    }
    placed.sort((a, b) => byStart(a.place, b.place));
    const isApart = placed.every(({ place }, index) => place.start >= (placed[index - 1]?.place.end ?? 0));
    if (placed.length === entries.length && isApart) placings.push(placed);
  }
  // The field that comes first in the text opens each entry's stretch of it.
  return placings.sort((a, b) => (a[0]?.place.start ?? 0) - (b[0]?.place.start ?? 0))[0];
}
