import type { Span } from "@/lib/text/spans";
import { countBefore, spanAt, spansMatching, startingIn } from "@/lib/text/spans";
import type { Layout } from "./read-layout";

/** The stretch of text that belongs to one mention of a thing. */
export type Plot<Name extends Span = Span> = Span & {
  name: Name;
  /** The part of the plot in the name's own sentence. */
  near: Span;
};

/** A thing's details are no further than this from its name. */
const reach = 600;

const conjunction = "and|plus|also|then|along with|as well as|und|et|y|e|en|[&+/|•·]";
const joiner = new RegExp(String.raw`,(?!\d)|[、，]|\s(?:${conjunction})(?=\s)| [–—](?= \d+ ?[x×]? ?$)`, "gi");
const fieldLabel = /^\W{0,4}(qty|quantity|sku|code|item (?:code|no|number)|(?:unit )?price|\d{1,4} ?[x×]?\s*$)/i;

/** Shares the text out among names, which must be in order. Each boundary falls on the strongest break between two. */
export function divideText<Name extends Span>(layout: Layout, names: Name[], numbers: Span[]): Plot<Name>[] {
  const leading = labelsAbove(layout, names[0]);
  const starts = names.map((name, index) => {
    const line = spanAt(layout.lines, name.start) ?? name;
    const previous = names[index - 1];
    if (previous && previous.end > line.start) return breakBetween(layout, previous, name, numbers);
    return Math.max(blockStart(layout, line, leading), previous?.end ?? 0);
  });
  return names.map((name, index) => {
    const start = Math.max(starts[index] ?? 0, name.start - reach);
    const end = Math.min(starts[index + 1] ?? layout.text.length, name.end + reach);
    const sentence = spanAt(layout.sentences, name.start) ?? name;
    return { start, end, name, near: { start: Math.max(start, sentence.start), end: Math.min(end, sentence.end) } };
  });
}

function breakBetween({ text, sentences }: Layout, previous: Span, name: Span, numbers: Span[]): number {
  const gap = { start: Math.max(previous.end, name.start - reach), end: name.start };
  const unbracketed = text.slice(gap.start, gap.end).replace(/\([^()]*\)/g, (aside) => "_".repeat(aside.length));
  const joints = spansMatching(unbracketed, joiner)
    .map(({ end }) => gap.start + end)
    .filter((offset) => !spanAt(numbers, offset - 1));
  const semicolon = unbracketed.lastIndexOf(";");
  const sentence = startingIn(sentences, { start: gap.start, end: gap.end + 1 }).at(-1);
  if (sentence || semicolon >= 0) {
    const strongest = Math.max(sentence?.start ?? 0, semicolon < 0 ? 0 : gap.start + semicolon + 1);
    // "Two lamps. They cost $9 each, and three chairs": the second sentence speaks of the lamps first.
    return /^\s*(?:they|those|these|it|that|each)\b/i.test(text.slice(strongest, strongest + 12))
      ? Math.max(strongest, ...joints)
      : strongest;
  }
  if (joints.length > 0) return Math.max(...joints);

  // No punctuation: a number opens the next item if one opened the last.
  const number = startingIn(numbers, gap).at(-1);
  const isLed = /(?:\d ?[x×]?|\b(?:an?|one|two|three|of)) $/i.test(
    text.slice(Math.max(0, previous.start - 8), previous.start),
  );
  const isCount = number && /^(?:[\d.]+|[a-z ]+)$/i.test(text.slice(number.start, number.end));
  const opens = number && isCount && isLed && !/[x×@] ?$/i.test(text.slice(gap.start, number.start));
  return opens ? number.start : name.start;
}

/** In a layout of blocks, the kinds of field that come above the name, as the first block shows. */
function labelsAbove(layout: Layout, name: Span | undefined): Set<string> {
  const labels = new Set<string>();
  for (let index = countBefore(layout.lines, (name?.start ?? 0) + 1) - 2; index >= 0; index--) {
    const label = labelOf(layout, layout.lines[index]);
    if (!label || labels.has(label)) break;
    labels.add(label);
  }
  return labels;
}

function blockStart(layout: Layout, line: Span, leading: Set<string>): number {
  const unseen = new Set(leading);
  let index = countBefore(layout.lines, line.start);
  while (unseen.delete(labelOf(layout, layout.lines[index - 1]))) index--;
  return layout.lines[index]?.start ?? line.start;
}

function labelOf({ text }: Layout, line: Span | undefined): string {
  if (!line || line.end - line.start > 40) return "";
  const written = text.slice(line.start, line.end);
  const [found = "", label = ""] = fieldLabel.exec(written) ?? [];
  // A table's heading has the same words, but no value.
  const isField = /\d/.test(label) || /^\W*[\d\ue001]|^:/.test(written.slice(found.length));
  return isField ? label.toLowerCase().replace(/\d.*/, "number") : "";
}
