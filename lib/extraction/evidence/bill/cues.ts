import { holds, startingIn } from "@/lib/text/spans";
import { columnOf, isTabular } from "../layout";
import type { Source } from "../source";
import type { Stretch } from "../stretches";
import { means } from "../words";
import type { Figure } from "./figures";

/** How plainly the text gives a figure as a count. Below zero, it gives it as something else. */
export const Cue = { money: -3, other: -1, none: 0, bare: 1, counted: 2, leading: 3, labelled: 4 } as const;

/** What may stand just before a figure. */
const leads = {
  times: /(?<!\p{L}|(?<![\d.,\p{Sc}])\d{1,4} ?)[x×] ?$/iu, // "x2", but not "10 x 20"
  at: /(?<!\p{L})[@à×x] ?$/u, // "@ 5.00"
  equals: /(?<!unit|price)= *$/i,
  countAndWord: /\d ?\p{L}+\W*$/u, // "2 pcs 15": the word belongs to the number before
  count: /(?:\d ?x?|\b(?:an?|one|two|three)) $/i, // "two 5 kg bags"
  pack: /\b(?:pack|box|set|case|bag)e?s? of $/i,
};

/** What may stand just after one. */
const trails = {
  times: /^ ?(?:[xX×](?!\p{Ll}{2}|\p{Lu}\b)|[*@] ?\D{0,4}\d)/u, // "2x", "2 @ $5"
  dimension: /^ ?[x×] ?\d+ ?(?:[x×)]|[cm]?m\b|in\b|ft\b)|^[x×]\d/i, // "10 x 20 cm"
  bareProduct: /^ ?[x×] ?\d+(?![\d.,]| \p{L})/u, // "12 x 14"
  size: /^(?:-\p{L}|["”″]|\p{L}{1,2}\b)/u, // "12-pack", "500g"
  word: /^(?:[- ]?\p{L}|["”″])/u,
  unitThenPrice: /^ \w+[\s,.@-]{1,4}\p{Sc}/u, // "40 ea, $0.20"
  perUnit: /^ ?\/ ?\p{L}|^ an? (?!total)\p{L}+(?:[,.]| and|$)/u, // "$5/kg", "$5 a box"
  listMark: /^[.)]\s/, // "1. Tea"
};

/** The words that may stand between a count and its goods: "3 large boxes of". */
const nounPhrase = /^[\s:–-]*(?:[\p{L}\d'’"“.-]+\s+){0,5}['"‘“*]{0,2}$/u;

export function cueOf(source: Source, figure: Figure, { name, near }: Stretch): number {
  const { sort, heading, before, after, label, cell } = figure;
  const [lead, trail] = around(source, figure);
  const isInNamesCell = holds(cell, name.start);
  if (sort === "percent" || sort === "free" || (sort === "money" && figure.currency)) return Cue.money;
  // In a table, what follows a name in its own cell describes it: "Water, 6 x 1L".
  if (cell.line.cells.length > 2 && isInNamesCell && figure.start > name.start) return Cue.none;

  if (means(heading, "quantity") || (means(before, "quantity") && !leads.countAndWord.test(lead))) return Cue.labelled;
  if (means(label, "quantity") && lead === "" && !means(label, "total")) return Cue.labelled;
  if (means(heading, "price", "total", "each") || means(before, "price")) return Cue.money;
  if (means(heading, "amount") && sort === "money") return Cue.money;
  // In "18.4 x 1.15" the figure with cents is the price.
  if (isMultiplier(sort === "money" ? "" : lead, trail)) return Cue.leading;
  if (means(before, "each")) return Cue.money;
  if (isIdentifier(source, figure)) return Cue.other;

  const isNear = holds(near, figure.start);
  const leadsName = isNear && figure.end <= name.start && (isInNamesCell || !isTabular(cell.line));
  if (leadsName) return cueBeforeName(source, figure, name.start);
  if (means(after, "pieces") || (means(after, "each") && trails.unitThenPrice.test(trail))) return Cue.counted;
  if (sort === "money" || means(after, "each")) return Cue.other;
  if (trails.word.test(trail) && !means(after, "filler", "and", "to")) return Cue.none;
  return isNear || (lead === "" && trail === "") ? Cue.bare : Cue.none;
}

/** In "two 5 kg bags of rice" and "3 boxes of 12 pencils", the first number is the count. */
function cueBeforeName(source: Source, figure: Figure, nameStart: number): number {
  const [lead, trail] = around(source, figure);
  const words = source.text.slice(figure.end, Math.min(nameStart, figure.end + 81));
  if (!runsOnToName(source, words, figure.end)) return /\p{L}{2}/u.test(words) ? Cue.none : Cue.bare;
  const isMeasured = /^ ?\w+ of /.test(trail) || means(figure.after, "pieces");
  const isSize = (means(figure.after, "size") || trails.size.test(trail)) && !isMeasured;
  return isSize || leads.count.test(lead) || leads.pack.test(lead) ? Cue.none : Cue.leading;
}

/** "3 of the blue mugs" and "3 boxes of 12 pencils" are one phrase, where "Ticket 48 wants 3 mugs" is two. */
function runsOnToName(source: Source, words: string, start: number): boolean {
  if (words.length > 80 || !nounPhrase.test(words)) return false;
  const rest = words.replace(/^ ?x? \d[\d.]*|\bof (?:the|your|those|these|\d+)\b/gi, (part) => "_".repeat(part.length));
  const terms = startingIn(source.terms(), { start, end: start + words.length }).filter(
    (term) => rest[term.start - start] !== "_",
  );
  const hasBreak = /^ ?[–-] $|^: \p{L}| \d+ /u.test(rest);
  return !hasBreak && !terms.some(({ concepts }) => means(concepts, "filler", "to", "from", "and", "request"));
}

/** The text on each side of a figure, within its cell. */
function around({ text }: Source, { start, end, cell }: Figure): [string, string] {
  return [text.slice(Math.max(cell.start, start - 24), start), text.slice(end, Math.min(cell.end, end + 24))];
}

function isMultiplier(lead: string, trail: string): boolean {
  return !trails.dimension.test(trail) && (trails.times.test(trail) || leads.times.test(lead));
}

/** A count by its own marks, whatever it stands with. */
export function isCount(source: Source, figure: Figure): boolean {
  if (figure.sort !== "plain" || means(figure.label, "total")) return false;
  const [lead, trail] = around(source, figure);
  const isLabelled = means(figure.heading, "quantity") || means(figure.before, "quantity");
  return isLabelled || (isMultiplier(lead, trail) && !trails.bareProduct.test(trail));
}

/** "1." in a numbered list, "#4", "size 10", or a cell under a heading for something else. */
export function isIdentifier(source: Source, figure: Figure): boolean {
  const { heading, before, cell } = figure;
  const [lead, trail] = around(source, figure);
  const numbersRow = (lead === "" && trails.listMark.test(trail)) || (means(heading, "number") && columnOf(cell) === 0);
  if (numbersRow || means(heading, "position", "sku", "other", "date")) return true;
  // "As agreed on the phone: 60 chairs" opens a list.
  const opensList = lead.endsWith(": ") && /^ \p{L}/u.test(trail);
  return means(before, "number", "other", "sku", "reference", "invoice", "position") && !opensList;
}

/** The text says that the figure is the price of one unit. */
export function isUnitPrice(source: Source, figure: Figure): boolean {
  const [lead, trail] = around(source, figure);
  if (means(figure.heading, "each") || means(figure.after, "each") || trails.perUnit.test(trail)) return true;
  return (means(figure.before, "each") && !leads.countAndWord.test(lead)) || leads.at.test(lead);
}

/** The text says that the figure is for the whole line. */
export function isLineTotal(source: Source, figure: Figure): boolean {
  const { heading, role, after } = figure;
  if (heading.size > 0 && !role) return means(heading, "amount", "total", "subtotal") && !means(heading, "each");
  return role === "total" || means(after, "forAll") || leads.equals.test(around(source, figure)[0]);
}

/** The figure is a weight, a code or a rate, by its heading or its label. */
export function isNoPrice({ heading, before }: Figure): boolean {
  if (means(heading, "price", "amount", "total")) return false;
  return means(heading, "other", "sku", "position", "number", "tax", "discount") || means(before, "other", "number");
}
