import type { Span } from "@/lib/text/spans";
import { byStart, firstIn, holds, spanAt, spansMatching, startingIn } from "@/lib/text/spans";
import type { Reading } from "../evidence/bill/match-item";
import { isIdentifier, isLabelledQuantity, isMultiplier, Stated } from "../evidence/bill/rank-quantity";
import type { Page } from "../evidence/bill/read-page";
import { readRole } from "../evidence/bill/read-role";
import { words } from "../evidence/bill/vocabulary";
import { FIELD, mask, NAME } from "../evidence/mask";
import type { Breach } from "./check-rules";
import { findLeftOutPhrases } from "./find-left-out-phrases";
import { bodyOf, leftOut } from "./left-out";

/** Forms that the entries of one list have in common. */
const countFirst = /^(?:[\d½¼¾]|(?:an?|one|two|three|four|five|six|seven|eight|nine|ten|twelve|twenty|half) )/i;
const countLast = /^[\p{L}\ue000]\D*[\s:,|(-]\d{1,4}(?:[.,]\d+)?(?: ?\p{L}{1,8})?\)?\.?$/u;
const numbersLast = /^[\p{L}\ue000]\D*\d[\d.]*(?:[\s,;|]+\d[\d.]*){1,2}$/u;
const clauseBreak = /[,;] | and |: (?=\p{L})/gu;
const bullet = /^(?:[-*•–·+>]|\d{1,3}[.)](?= ))\s*/;

/** Items that the record lacks, noticed without the help of a price. */
export function findLeftOutItems(reading: Reading): Breach[] {
  const { page } = reading;
  const { end } = bodyOf(reading);
  const clauses = page.sentences
    .filter((sentence) => firstIn(page.names, sentence))
    .flatMap((sentence) => siblings(page, clausesOf(page, sentence), areClausesAlike));
  const rows = [...unusedCounts(reading), ...siblings(page, page.lines, areLinesAlike), ...clauses].filter(
    ({ start }) => start < end,
  );
  return [...rows, ...findLeftOutPhrases(reading)].sort(byStart).map((place) => leftOut(page, place, "items"));
}

/** "3x", "Qty: 3", a cell under "Quantity", or a different count at another mention of an item. */
function unusedCounts({ page, bill, matches, isBalanced }: Reading): Span[] {
  const isLeftOut = new Map<Span, boolean>();
  for (const [index, match] of matches.entries()) {
    if (!match) continue;
    const home = spanAt(page.plots, (match.qty.figure ?? match.name.evidence)?.start ?? -1);
    for (const { figure, quantity } of match.offers) {
      const plot = spanAt(page.plots, figure.start);
      if (!plot || !holds(plot.near, figure.start)) continue;
      const isRepeat = figure.value.eq(bill.items[index]?.qty ?? 1);
      if (plot !== home) isLeftOut.set(figure, !isRepeat && !isBalanced && quantity >= Stated.leading);
      // On the way from a name to its price, a count describes the item: "Water, 6 x 1L, $4".
      else if (figure.start > plot.name.start && figure.start < (match.price.figure?.start ?? 0)) {
        isLeftOut.set(figure, false);
      }
    }
  }
  return page.figures
    .filter((figure) => figure.sort === "plain" && !figure.value.isZero() && !page.used.has(figure))
    .filter((figure) => isLeftOut.get(figure) ?? (isLabelledQuantity(figure) || isMultiplier(figure)))
    .filter(({ before, after }) => !isBalanced || !readRole(before + after)?.kinds.length)
    .map(({ start, end, after }) => ({ start, end: end + (/^[^,;(]{0,40}/.exec(after)?.[0].length ?? 0) }));
}

/** A line or clause next to an item's, and of the same form. */
function siblings({ text, figures, used }: Page, spans: Span[], isAlike: (one: string, other: string) => boolean) {
  const written = spans.map(({ start, end }) => text.slice(start, Math.min(end, start + 200)).trim());
  return spans.filter((span, index) => {
    const own = written[index] ?? "";
    if (own.includes(NAME) || own.includes(FIELD)) return false;
    const neighbours = [written[index - 1], written[index + 1]];
    if (!neighbours.some((other) => other?.includes(NAME) && isAlike(own, other))) return false;
    if (startingIn(figures, span).some((one) => used.has(one) || (one.before && isIdentifier(one)))) return false;
    const isRemark = /^\W*(?:please|note|\p{L}+: \p{L})/iu.test(own);
    return /\p{L}/u.test(own) && !isRemark && !readRole(own) && !words.notGoods.test(own);
  });
}

/** The same bullet, or numbers in the same places. */
function areLinesAlike(one: string, other: string): boolean {
  const [first, second] = [one, other].map((line) => bullet.exec(line)?.[0].replace(/[\d\s]/g, ""));
  if (first || second) return first === second;
  return [countFirst, countLast, numbersLast].some((form) => form.test(one) && form.test(other));
}

/** "Green tea (2), honey (1)": the count is last in both, and set off in the same way. */
function areClausesAlike(one: string, other: string): boolean {
  const signs = (clause: string) => clause.replace(/[\p{L}\d\s.\ue000]/gu, "");
  return countLast.test(one) && countLast.test(other) && signs(one) === signs(other);
}

function clausesOf({ text }: Page, sentence: Span): Span[] {
  const words = text.slice(sentence.start, sentence.end);
  const clauses = spansMatching(mask(words, spansMatching(words, clauseBreak), "\n"), /[^\n]+/g);
  return clauses.map(({ start, end }) => ({ start: sentence.start + start, end: sentence.start + end }));
}
