import type { Decimal } from "decimal.js";
import { holds, quote } from "@/lib/text/spans";
import { isTabular } from "../layout";
import type { Stretch } from "../stretches";
import { means } from "../words";
import { Exact, type Item, percentOf, productOf, roundsTo } from "./bill";
import { Cue, isLineTotal, isUnitPrice } from "./cues";
import { type Figure, hasSize, kindsOf, readingsOf } from "./figures";
import type { Mention, Page } from "./page";

/** A figure that stands with an item, and how plainly it is a count. */
export type Offer = { figure: Figure; cue: number; stretch: Stretch<Mention> };

/** The figures that bear an item out, and what speaks against it. */
export type Row = {
  offers: Offer[];
  qty?: Offer;
  price?: Offer;
  /** What the line comes to. With no `price`, the price was worked out from this. */
  amount?: Offer;
  /** With neither of those, the price was worked out from this list price, less the line's discount. */
  list?: Offer;
  faults: { qty?: string; price?: string };
};

/** Looks for the quantity, price and amount that support an item best. It claims nothing. */
export function readRow(item: Item, offers: Offer[], page: Page): Row {
  const { qty, price } = item;
  const some = (fitting: Offer[]) => [...fitting.slice(0, 4), undefined];
  const money = offers.filter((offer) => price !== null && mayBeMoney(offer, page));
  const counts = offers.filter(({ figure }) => qty !== null && mayBeCount(figure, qty)).sort((a, b) => b.cue - a.cue);
  const prices = money.filter(({ figure }) => hasSize(figure, price ?? 0));
  const amounts = money.filter(({ figure }) => kindsOf(figure).length === 0 && amountIn(figure, item, page.places));

  let best: Row | undefined;
  for (const count of some(counts)) {
    for (const unit of some(prices)) {
      for (const amount of some(amounts)) {
        const chosen = [count, unit, amount].filter((offer) => offer !== undefined);
        // A price is worked out only where the row does not print it.
        const passesOver = !unit && prices.some((offer) => !chosen.includes(offer));
        if (new Set(chosen).size < chosen.length || (amount && passesOver)) continue;
        const row: Row = { offers, qty: count, price: unit, amount, faults: {} };
        row.faults = { qty: quantityFault(item, row, page), price: priceFault(item, row, page) };
        if (!best || meritOf(row) > meritOf(best)) best = row;
      }
    }
  }
  const row = best ?? { offers, faults: {} };
  const list = row.faults.price && page.isBalanced ? listPriceOf(item, money, row, page) : undefined;
  return list ? { offers, qty: row.qty, list, faults: { qty: row.faults.qty } } : row;
}

/** A price that another figure of the row, as a rate or as an amount off, brings down to the item's. */
function listPriceOf(item: Item, money: Offer[], { offers }: Row, { places }: Page): Offer | undefined {
  const discounts = offers.filter(({ figure }) => figure.sort === "percent" || kindsOf(figure).includes("discount"));
  return money.slice(0, 6).find(({ figure: list }) => {
    const gross = Exact.mul(list.value, item.qty ?? 1);
    return discounts.slice(0, 4).some(({ figure: { sort, value } }) => {
      const off = sort === "percent" ? percentOf(gross, value) : value.abs();
      return !off.isZero() && roundsTo(gross.minus(off).div(item.qty ?? 1), item.price ?? 0, places);
    });
  });
}

export function faultsIn({ faults }: Row): number {
  return Object.values(faults).filter(Boolean).length;
}

/** Quantity times price is the line's amount, and the text prints all three. */
export function multiplies({ qty, price, amount }: Row): boolean {
  return Boolean(qty && price && amount);
}

/** The reading of a figure that is an item's line total: the product rounded, or the price itself rounded. */
export function amountIn(figure: Figure, item: Item, places: number): Decimal | undefined {
  const price = new Exact(item.price ?? 0).abs();
  const count = Math.abs(item.qty ?? 1);
  const half = `5e-${Math.max(places, price.dp()) + 1}`;
  return readingsOf(figure)
    .map((reading) => reading.abs())
    .find(
      (size) =>
        roundsTo(productOf(item).abs(), size, places) ||
        (!price.isZero() && price.minus(Exact.div(size, count)).abs().lte(half)),
    );
}

function meritOf(row: Row): number {
  const { qty, price, amount } = row;
  const support =
    (qty ? 4 + qty.cue : 0) +
    (price ? (price.figure.role ? 2 : 6) - price.cue / 2 : 0) +
    (amount ? 3 - amount.cue / 4 : 0);
  const isInOrder = price && amount && price.figure.start < amount.figure.start;
  return support + Number(isInOrder ?? 0) / 8 - 100 * faultsIn(row);
}

function mayBeCount(figure: Figure, qty: number): boolean {
  return (
    hasSize(figure, qty) && (figure.sort === "plain" || (figure.sort === "money" && !figure.currency && !figure.role))
  );
}

/** A label for something else rules a figure out, unless it is in a table and the sum holds. */
function mayBeMoney({ figure }: Offer, { isBalanced }: Page): boolean {
  if (figure.sort === "percent") return false;
  return !figure.role || figure.role === "total" || (isBalanced && isTabular(figure.cell.line));
}

function quantityFault({ qty }: Item, row: Row, page: Page): string | undefined {
  const { offers, price, amount } = row;
  const own = row.qty;
  const { text } = page.source;
  if (own && price && qty !== null && !hasSize(price.figure, qty) && own.cue < Math.min(price.cue, Cue.bare)) {
    return `The text gives ${quote(text, price.figure)} as the quantity, and ${quote(text, own.figure)} as the price.`;
  }
  if (multiplies(row) || (own && price && qty !== 1 && page.isBalanced)) return undefined;

  const others = offers.filter((offer) => offer !== own && offer !== price && offer !== amount);
  const rival = others.filter(({ figure }) => qty === null || !hasSize(figure, qty)).sort((a, b) => b.cue - a.cue)[0];
  const enough = page.isBalanced || (!own && hasArticle(row, page)) ? Cue.counted + Number(page.isBalanced) : Cue.bare;
  const stated =
    rival && rival.cue >= enough && rival.cue > (own?.cue ?? Cue.none) ? rival : factorOf(row, others, page);
  if (stated)
    return `The text gives this item the quantity ${quote(text, stated.figure)}${qty === null ? "" : `, not ${qty}`}.`;
  const isFound = own && (own.cue >= Cue.none || page.isBalanced);
  return isFound || qty === null || (qty === 1 && !own)
    ? undefined
    : `No quantity of ${qty} stands with this item in the text.`;
}

/** In "3  40  2.50  100.00" two figures make the amount, so the item is not one at 100, nor three at 33.33. */
function factorOf({ qty, price, amount }: Row, others: Offer[], { places }: Page): Offer | undefined {
  const whole = (amount ?? price)?.figure;
  if (!whole || whole.value.isZero()) return undefined;
  const factors = others
    .filter(
      ({ figure }) => figure.cell.line === whole.cell.line && figure.sort !== "percent" && figure.cell !== whole.cell,
    )
    .slice(-6);
  return factors.find(({ figure, cue }) => {
    if (cue < Cue.bare || figure.value.eq(qty?.figure.value ?? 1)) return false;
    return factors.some(
      (unit) => unit.figure !== figure && roundsTo(Exact.mul(unit.figure.value, figure.value), whole.value, places),
    );
  });
}

export function hasArticle({ offers }: Row, { source }: Page, stretch = offers[0]?.stretch): boolean {
  const lead = stretch && source.text.slice(Math.max(stretch.start, stretch.name.start - 40), stretch.name.start);
  return /\b(?:an?|another) (?:[\p{L}\d-]+ ){0,4}$/iu.test(lead ?? "");
}

function priceFault(item: Item, row: Row, page: Page): string | undefined {
  const { source, isBalanced } = page;
  const { price, amount } = row;
  const count = item.qty ?? 1;
  const priced = row.offers.filter(
    (offer) => offer !== row.qty && offer.figure.sort === "money" && offer.cue < Cue.none,
  );
  const own = priced.filter(
    ({ figure, stretch }) => !figure.role || (figure.role === "total" && holds(stretch.near, figure.start)),
  );
  const each = own.find(({ figure }) => isUnitPrice(source, figure));
  const stated = each ?? own.find(({ figure, stretch }) => figure.end > stretch.near.start && !isOther(figure));
  const fact = stated && `The text prices this item at ${quote(source.text, stated.figure)}`;
  if (item.price === null) return fact && `${fact}.`;
  const unfounded = fact
    ? `${fact}, not ${item.price}.`
    : `No price of ${item.price} stands with this item in the text.`;

  // "Three mugs for $30" is for all three, unless the sum says otherwise.
  const isForAll = ({ figure }: Offer) =>
    !isUnitPrice(source, figure) &&
    (isLineTotal(source, figure) || (figure.sort === "money" && means(figure.before, "to")));
  if (!price) {
    const isDiscounted = isBalanced && amount && each && amount.figure.start > each.figure.start;
    const isWhole =
      amount && !isUnitPrice(source, amount.figure) && amount.cue < Cue.counted && (isBalanced || isForAll(amount));
    return isWhole && (!each || isDiscounted) ? undefined : unfounded;
  }
  if (multiplies(row) || (isBalanced && price.cue < Cue.counted)) return undefined;
  if (count !== 1 && isForAll(price)) return `${item.price} is the total of this line. Give the price of one unit.`;
  const isOutranked = each ? each !== price && !isUnitPrice(source, price.figure) : stated && !own.includes(price);
  const isPlaced = price.cue === Cue.bare && row.qty !== undefined;
  const isBare = price.figure.sort === "plain" && price.cue !== Cue.money && !isPlaced;
  const isAside =
    !holds(price.stretch.near, price.figure.start) &&
    own.some(({ figure, stretch }) => holds(stretch.near, figure.start));
  return isOutranked || isBare || isAside || isOther(price.figure) ? unfounded : undefined;
}

function isOther({ heading, before }: Figure): boolean {
  if (means(heading, "price", "amount", "total")) return false;
  return means(heading, "other", "sku", "position", "number", "tax", "discount") || means(before, "other", "number");
}
