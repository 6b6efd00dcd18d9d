import { holds, startingIn } from "@/lib/text/spans";
import { columnOf, isTabular } from "../layout";
import type { Source } from "../source";
import type { Stretch } from "../stretches";
import { means } from "../words";
import type { Figure } from "./figures";

/** How plainly the text gives a figure as a count. Below zero, it gives it as something else. */
export const Cue = { money: -3, other: -1, none: 0, bare: 1, counted: 2, leading: 3, labelled: 4 } as const;

/** The words that may stand between a count and its goods: "3 large boxes of". */
const nounPhrase = /^[\s:–-]*(?:[\p{L}\d'’"“.-]+\s+){0,5}['"‘“*]{0,2}$/u;

export function cueOf(source: Source, figure: Figure, stretch: Stretch): number {
  const { sort, heading, before, after, label, cell } = figure;
  const { name } = stretch;
  const [lead, trail] = around(source, figure);
  if (sort === "percent" || sort === "free" || (sort === "money" && figure.currency)) return Cue.money;
  // What follows a name in its own cell describes it: "Water, 6 x 1L".
  if (cell.line.cells.length > 2 && holds(cell, name.start) && figure.start > name.start) return Cue.none;
  if (means(heading, "quantity") || (means(before, "quantity") && !/\d ?\p{L}+\W*$/u.test(lead))) return Cue.labelled;
  if (means(label, "quantity") && lead === "" && !means(label, "total")) return Cue.labelled;
  if (means(heading, "price", "total") || (means(heading, "amount") && sort === "money") || means(before, "price"))
    return Cue.money;
  if (isMultiplier(lead, trail)) return Cue.leading;
  if (means(before, "each")) return Cue.money;
  if (isIdentifier(source, figure)) return Cue.other;

  const isNear = holds(stretch.near, figure.start);
  if (
    (isNear && figure.end <= name.start && holds(cell, name.start)) ||
    (isNear && figure.end <= name.start && !isTabular(cell.line))
  ) {
    return cueBeforeName(source, figure, name.start);
  }
  if (means(after, "pieces") || (means(after, "each") && /^ \w+[\s,.@-]{1,4}\p{Sc}/u.test(trail))) return Cue.counted;
  if (sort === "money" || means(after, "each")) return Cue.other;
  if (/^(?:-?\p{L}|["”″]| \p{L})/u.test(trail) && !means(after, "filler", "and", "to")) return Cue.none;
  return isNear || (lead === "" && trail === "") ? Cue.bare : Cue.none;
}

/** In "two 5 kg bags of rice" and "3 boxes of 12 pencils", the first number is the count. */
function cueBeforeName(source: Source, figure: Figure, nameStart: number): number {
  const [lead, trail] = around(source, figure);
  const words = source.text.slice(figure.end, Math.min(nameStart, figure.end + 81));
  // "3 of the blue mugs" and "3 boxes of 12 pencils" run on to the name, where "Ticket 48 wants 3 mugs" does not.
  const phrase = words.replace(/^ ?x? \d[\d.]*|\bof (?:the|your|those|these|\d+)\b/gi, (part) =>
    "_".repeat(part.length),
  );
  const small = startingIn(source.terms(), { start: figure.end, end: nameStart }).filter(
    ({ start }) => phrase[start - figure.end] !== "_",
  );
  const isBroken = words.length > 80 || !nounPhrase.test(words) || /^ ?[–-] $|^: \p{L}| \d+ /u.test(phrase);
  if (isBroken || small.some(({ concepts }) => means(concepts, "filler", "to", "from", "and", "request"))) {
    return /\p{L}{2}/u.test(words) ? Cue.none : Cue.bare;
  }
  const isSize = means(figure.after, "size") || /^(?:-\p{L}|["”″]|\p{L}{1,2}\b)/u.test(trail);
  const isInner = /(?:\d ?x?|\b(?:an?|one|two|three|(?:pack|box|set|case|bag)e?s? of)) $/i.test(lead);
  return isInner || (isSize && !/^ ?\w+ of /.test(trail) && !means(figure.after, "pieces")) ? Cue.none : Cue.leading;
}

/** The text on each side of a figure, within its cell. */
function around({ text }: Source, { start, end, cell }: Figure): [string, string] {
  return [text.slice(Math.max(cell.start, start - 24), start), text.slice(end, Math.min(cell.end, end + 24))];
}

/** "2x", "x2" and "2 @ $5", but not the "10 x 20 cm" of a size. */
function isMultiplier(lead: string, trail: string): boolean {
  if (/^ ?[x×] ?\d+ ?(?:[x×]|[cm]?m\b|in\b|ft\b)|^[x×]\d/i.test(trail)) return false;
  if (/^ ?(?:[xX×](?!\p{Ll}{2}|\p{Lu}\b)|[*@] ?\D{0,4}\d)/u.test(trail)) return true;
  return /(?<!\p{L}|(?<![\d.,\p{Sc}])\d{1,4} ?)[x×] ?$/iu.test(lead);
}

/** A count by its own marks, whatever it stands with. */
export function isCount(source: Source, figure: Figure): boolean {
  const [lead, trail] = around(source, figure);
  const isLabelled = means(figure.heading, "quantity") || means(figure.before, "quantity");
  const isMeasure = /^ ?[x×] ?\d+(?![\d.,]| \p{L})/u.test(trail);
  return (
    figure.sort === "plain" &&
    !means(figure.label, "total") &&
    (isLabelled || (isMultiplier(lead, trail) && !isMeasure))
  );
}

/** "1." in a numbered list, "#4", "size 10", or a cell under a heading for something else. */
export function isIdentifier(source: Source, figure: Figure): boolean {
  const { heading, before, cell } = figure;
  const [lead, trail] = around(source, figure);
  if (lead === "" && /^[.)]\s/.test(trail)) return true;
  if (means(heading, "position", "sku", "other", "date") || (means(heading, "number") && columnOf(cell) === 0))
    return true;
  // "As agreed on the phone: 60 chairs" opens a list.
  const opensList = lead.endsWith(": ") && /^ \p{L}/u.test(trail);
  return means(before, "number", "other", "sku", "reference", "invoice", "position") && !opensList;
}

/** The text says that the figure is the price of one unit. */
export function isUnitPrice({ text }: Source, { heading, before, after, start, end }: Figure): boolean {
  if (
    means(heading, "each") ||
    means(after, "each") ||
    /^ ?\/ ?\p{L}|^ an? (?!total)\p{L}+(?:[,.]| and|$)/u.test(text.slice(end, end + 14))
  )
    return true;
  return (
    (means(before, "each") && !/\d ?\p{L}+\W*$/u.test(text.slice(Math.max(0, start - 12), start))) ||
    /(?<!\p{L})[@à×x] ?$/u.test(text.slice(Math.max(0, start - 3), start))
  );
}

/** The text says that the figure is for the whole line. */
export function isLineTotal({ text }: Source, { heading, role, start, after }: Figure): boolean {
  if (heading.size > 0 && !role) return means(heading, "amount", "total", "subtotal") && !means(heading, "each");
  return (
    role === "total" || means(after, "forAll") || /(?<!unit|price)= *$/i.test(text.slice(Math.max(0, start - 9), start))
  );
}
