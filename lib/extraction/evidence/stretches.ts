import { countBefore, type Span, spanAt, spansMatching, startingIn } from "@/lib/text/spans";
import { cellAt, isTabular, type Line } from "./layout";
import type { Source } from "./source";
import { means, termAfter, termBefore } from "./words";

/** The text that belongs to one mention of a thing. */
export type Stretch<Name extends Span = Span> = Span & {
  name: Name;
  /** The part of it in the name's own sentence or row. */
  near: Span;
};

/** A thing's details are no further than this from its sentence, or in prose from its name. */
const reach = 600;

/**
 * Shares the text out among names, which must be in order. A stretch runs from its name's row or clause to the next
 * name's. Where a layout puts details over the name, `linesAbove` says how many lines.
 */
export function divideText<Name extends Span>(
  source: Source,
  names: Name[],
  numbers: Span[],
  linesAbove = 0,
): Stretch<Name>[] {
  const { lines } = source.layout;
  const homes = names.map((name) => cellAt(source.layout, name.start)?.line);
  const starts = names.map((name, index) => {
    const [line, previous] = [homes[index], names[index - 1]];
    const sentence = spanAt(source.sentences(), name.start) ?? name;
    if (!line || (previous && previous.end > Math.min(line.start, sentence.start))) {
      return line && isTabular(line) ? line.start : breakBetween(source, previous ?? name, name, numbers);
    }
    // The row over a name is its own even if the name before it has been drawn into that row.
    const floor = (homes[index - 1]?.at ?? -1) + (rowOf(homes[index - 1]) && !rowOf(line) ? 0 : 1);
    const top = lines[Math.max(line.at - linesAbove, floor)] ?? line;
    return Math.min(top.start, Math.max(sentence.start, previous?.end ?? 0));
  });

  return names.map((name, index) => {
    const row = rowOf(homes[index]);
    const start = Math.max(starts[index] ?? 0, Math.max(row?.start ?? name.start, name.start - reach) - reach);
    // Names in one row share it: one of them may only be part of the other's description.
    const next = Math.max(starts[index + 1] ?? source.text.length, row?.end ?? 0, name.end);
    const end = Math.min(next, Math.min(row?.end ?? name.end, name.end + 4 * reach) + reach);
    const sentence = spanAt(source.sentences(), name.start) ?? name;
    const last = spanAt(source.sentences(), name.end - 1) ?? name;
    return { start, end, name, near: { start: Math.max(start, sentence.start), end: Math.min(end, last.end) } };
  });
}

function rowOf(line: Line | undefined): Line | undefined {
  return line && line.cells.length > 2 ? line : undefined;
}

/** The commas, signs and words that part the entries of a list. A comma in brackets or in a number parts none. */
export function jointsIn(source: Source, { start, end }: Span): Span[] {
  const plain = source.text.slice(start, end).replace(/\([^()]*\)/g, (aside) => "_".repeat(aside.length));
  const marks = spansMatching(plain, /,(?!\d)|[;，]| [/|•·] | [–—](?= \d+ ?[x×]? ?$)/g);
  const words = startingIn(source.terms(), { start, end }).filter(({ concepts }) => concepts.has("and"));
  return [
    ...marks.map((mark) => ({ start: start + mark.start, end: start + mark.end })),
    ...words.filter((word) => plain[word.start - start] !== "_"),
  ].sort((a, b) => a.start - b.start);
}

/** The strongest break between two names in one line or sentence. */
function breakBetween(source: Source, previous: Span, name: Span, numbers: Span[]): number {
  const { text } = source;
  const gap = { start: Math.min(Math.max(previous.end, name.start - reach), name.start), end: name.start };
  const joints = jointsIn(source, gap).filter(({ start }) => !spanAt(numbers, start));
  const sentence = source.sentences()[countBefore(source.sentences(), gap.end + 1) - 1];
  const stop = Math.max(sentence?.start ?? 0, joints.findLast(({ start }) => text[start] === ";")?.end ?? 0);
  if (stop >= gap.start) {
    // "Two lamps. They cost $9 each, and three chairs": the second sentence speaks of the lamps first.
    const looksBack = /^\s*(?:they|those|these|it|that|each)\b/i.test(text.slice(stop, stop + 12));
    return looksBack ? Math.max(stop, joints.at(-1)?.end ?? 0) : stop;
  }
  const joint = joints.at(-1);
  if (joint) return joint.end;

  // With no punctuation, a number opens the next entry if one opened the last.
  const number = startingIn(numbers, gap).at(-1);
  const lead = text.slice(Math.max(0, previous.start - 8), previous.start);
  const wasLed =
    /(?:\d ?[x×]?|\bof) $/i.test(lead) ||
    spanAt(numbers, previous.start - 2) ||
    means(termBefore(source, previous.start)?.concepts, "article");
  const isCount = number && /^(?:[\d.]+|[a-z ]+)$/i.test(text.slice(number.start, number.end));
  const isPrice =
    number &&
    (/[x×@] ?$/i.test(text.slice(gap.start, number.start)) || means(termAfter(source, number.end)?.concepts, "each"));
  return number && wasLed && isCount && !isPrice ? number.start : name.start;
}
