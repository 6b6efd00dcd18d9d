import { holds, quote } from "@/lib/text/spans";
import type { Source } from "../source";
import type { Stretch } from "../stretches";
import { means } from "../words";
import { Exact, type Item, roundsTo } from "./bill";
import { Cue, isLineTotal, isNoPrice, isUnitPrice } from "./cues";
import { hasSize } from "./figures";
import type { Page } from "./page";
import type { Offer, Row } from "./row";

/** Quantity times price is the line's amount, and the text prints all three. Words can then object to little. */
export function multiplies({ qty, price, amount }: Row): boolean {
  return Boolean(qty && price && amount);
}

/** What speaks against an item's quantity, if a row's figures are taken as they are. */
export function quantityFault({ qty }: Item, row: Row, page: Page): string | undefined {
  const { qty: own, price } = row;
  const said = ({ figure }: Offer) => quote(page.source.text, figure);
  // No sum can tell a quantity from a price, since they multiply alike either way round.
  const isSwapped =
    own &&
    price &&
    !hasSize(price.figure, qty ?? 1) &&
    own.cue < (price.cue >= Cue.leading ? Cue.counted : Math.min(price.cue, Cue.bare));
  if (isSwapped) return `The text gives ${said(price)} as the quantity, and ${said(own)} as the price.`;
  if (multiplies(row) || (own && price && qty !== 1 && page.isBalanced)) return undefined;

  const others = row.offers.filter((offer) => offer !== own && offer !== price && offer !== row.amount);
  const rival = plainerCount(qty, row, others, page) ?? factorOf(row, others, page.places);
  if (rival) return `The text gives this item the quantity ${said(rival)}${qty === null ? "" : `, not ${qty}`}.`;
  const isFound = own ? own.cue >= Cue.none || page.isBalanced : qty === null || qty === 1;
  return isFound ? undefined : `No quantity of ${qty} stands with this item in the text.`;
}

/** A stray number beside the name is doubted where "a", or the sum, speaks for the item's own quantity. */
function plainerCount(qty: number | null, row: Row, others: Offer[], { source, isBalanced }: Page): Offer | undefined {
  // A count in a table's row outranks the numbers in the description under it.
  const isInRow = row.qty && row.qty.figure.cell.line.cells.length > 2;
  const [rival] = others
    .filter(
      (offer) =>
        (qty === null || !hasSize(offer.figure, qty)) && (!isInRow || isNear(offer) || offer.cue === Cue.labelled),
    )
    .sort((a, b) => b.cue - a.cue);
  if (!rival) return undefined;
  const isOne = !row.qty && hasArticle(source, rival.stretch);
  const enough = isBalanced ? Cue.leading : isOne ? Cue.counted : Cue.bare;
  return rival.cue >= enough && rival.cue > (row.qty?.cue ?? Cue.none) ? rival : undefined;
}

/** In "3  40  2.50  100.00" two figures make the amount, so the item is not one at 100, nor three at 33.33. */
function factorOf({ qty, price, amount }: Row, others: Offer[], places: number): Offer | undefined {
  const whole = (amount ?? price)?.figure;
  if (!whole || whole.value.isZero()) return undefined;
  const isBeside = ({ figure: { cell, sort } }: Offer) =>
    cell.line === whole.cell.line && cell !== whole.cell && sort !== "percent";
  const factors = others.filter(isBeside).slice(-6);
  const counts = factors.filter(({ figure, cue }) => cue >= Cue.bare && !figure.value.eq(qty?.figure.value ?? 1));
  const makesWhole = (count: Offer, unit: Offer) =>
    roundsTo(Exact.mul(unit.figure.value, count.figure.value), whole.value, places);
  return counts.find((count) => factors.some((unit) => unit !== count && makesWhole(count, unit)));
}

export function hasArticle({ text }: Source, { start, name }: Stretch): boolean {
  return /\b(?:an?|another) (?:[\p{L}\d-]+ ){0,4}$/iu.test(text.slice(Math.max(start, name.start - 40), name.start));
}

/** What speaks against an item's price, if a row's figures are taken as they are. */
export function priceFault(item: Item, row: Row, page: Page): string | undefined {
  const { source, isBalanced } = page;
  const priced = row.offers.filter((offer) => offer !== row.qty && isPlainlyMoney(offer));
  const each = priced.find(({ figure }) => isUnitPrice(source, figure));
  const stated = each ?? priced.find(({ figure, stretch }) => figure.end > stretch.near.start && !isNoPrice(figure));
  const fact = stated && `The text prices this item at ${quote(source.text, stated.figure)}`;
  if (item.price === null) return fact && `${fact}.`;
  const unfounded = fact
    ? `${fact}, not ${item.price}.`
    : `No price of ${item.price} stands with this item in the text.`;

  const { price } = row;
  if (!price) return mayBeDivided(row.amount, each, page) ? undefined : unfounded;
  if (multiplies(row) || (isBalanced && price.cue < Cue.counted)) return undefined;
  if ((item.qty ?? 1) !== 1 && isForAll(source, price))
    return `${item.price} is the total of this line. Give the price of one unit.`;

  // With no arithmetic to go by, it must be the item's plainest price.
  const objections = [
    each ? !isUnitPrice(source, price.figure) : stated && !priced.includes(price),
    price.figure.sort === "plain" && price.cue !== Cue.money && !(price.cue === Cue.bare && row.qty),
    !isNear(price) && priced.some(isNear),
    isNoPrice(price.figure),
  ];
  return objections.some(Boolean) ? unfounded : undefined;
}

/** A price may be worked out from a line's amount. Beside a price for each, that takes a discount which the sum confirms. */
function mayBeDivided(amount: Offer | undefined, each: Offer | undefined, { source, isBalanced }: Page): boolean {
  if (!amount || amount.cue >= Cue.counted || isUnitPrice(source, amount.figure)) return false;
  return each ? isBalanced && amount.figure.start > each.figure.start : isBalanced || isForAll(source, amount);
}

/** "Three mugs for $30" is for all three. */
function isForAll(source: Source, { figure }: Offer): boolean {
  const isFor = figure.sort === "money" && means(figure.before, "to");
  return !isUnitPrice(source, figure) && (isFor || isLineTotal(source, figure));
}

function isPlainlyMoney(offer: Offer): boolean {
  const { sort, role } = offer.figure;
  return sort === "money" && offer.cue < Cue.none && (!role || (role === "total" && isNear(offer)));
}

function isNear({ figure, stretch }: Offer): boolean {
  return holds(stretch.near, figure.start);
}
