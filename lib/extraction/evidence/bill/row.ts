import type { Decimal } from "decimal.js";
import { isTabular } from "../layout";
import type { Stretch } from "../stretches";
import { Exact, type Item, percentOf, productOf, roundsTo } from "./bill";
import { type Figure, hasSize, kindsOf, readingsOf } from "./figures";
import { priceFault, quantityFault } from "./objections";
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

/** Tries each way in which the figures could be an item's quantity, price and amount, and keeps the best. */
export function readRow(item: Item, offers: Offer[], page: Page): Row {
  const money = offers.filter(({ figure }) => item.price !== null && mayBeMoney(figure, page));
  const counts = offers.filter(({ figure }) => item.qty !== null && mayBeCount(figure, item.qty));
  const prices = money.filter(({ figure }) => hasSize(figure, item.price ?? 0));
  const amounts = money.filter(({ figure }) => kindsOf(figure).length === 0 && amountIn(figure, item, page.places));
  const orNone = (fitting: Offer[]) => [...fitting.slice(0, 4), undefined];

  const rows: Row[] = [];
  for (const qty of orNone(counts.sort((a, b) => b.cue - a.cue))) {
    for (const price of orNone(prices)) {
      for (const amount of orNone(amounts)) {
        const chosen = [qty, price, amount].filter((offer) => offer !== undefined);
        // A price is worked out only where the row does not print it.
        const passesOverPrice = amount && !price && prices.some((offer) => !chosen.includes(offer));
        if (new Set(chosen).size < chosen.length || passesOverPrice) continue;
        const row: Row = { offers, qty, price, amount, faults: {} };
        rows.push({ ...row, faults: { qty: quantityFault(item, row, page), price: priceFault(item, row, page) } });
      }
    }
  }
  const best = rows.reduce((one, other) => (meritOf(other) > meritOf(one) ? other : one));
  const list = best.faults.price && page.isBalanced ? listPriceOf(item, money, offers, page.places) : undefined;
  return list ? { offers, qty: best.qty, list, faults: { qty: best.faults.qty } } : best;
}

export function faultsIn({ faults }: Row): number {
  return Object.values(faults).filter(Boolean).length;
}

/** The reading of a figure that is an item's line total: the product rounded, or the price itself rounded. */
export function amountIn(figure: Figure, item: Item, places: number): Decimal | undefined {
  const price = new Exact(item.price ?? 0).abs();
  const half = `5e-${Math.max(places, price.dp()) + 1}`;
  const givesPrice = (size: Decimal) =>
    !price.isZero() &&
    price
      .minus(Exact.div(size, item.qty ?? 1).abs())
      .abs()
      .lte(half);
  const sizes = readingsOf(figure).map((reading) => reading.abs());
  return sizes.find((size) => roundsTo(productOf(item).abs(), size, places) || givesPrice(size));
}

/** A fault outweighs everything. After that, more figures are better, and so are plainer ones. */
function meritOf(row: Row): number {
  const { qty, price, amount } = row;
  const merits = [
    qty && 4 + qty.cue,
    price && (price.figure.role ? 2 : 6) - price.cue / 2,
    amount && 3 - amount.cue / 4,
    price && amount && Number(price.figure.start < amount.figure.start) / 8,
  ];
  return merits.reduce<number>((sum, merit) => sum + (merit ?? 0), -100 * faultsIn(row));
}

function mayBeCount(figure: Figure, qty: number): boolean {
  const isBare = figure.sort === "plain" || (figure.sort === "money" && !figure.currency && !figure.role);
  return isBare && hasSize(figure, qty);
}

/** A label for something else rules a figure out, unless it is in a table and the sum holds. */
function mayBeMoney({ sort, role, cell }: Figure, { isBalanced }: Page): boolean {
  return sort !== "percent" && (!role || role === "total" || (isBalanced && isTabular(cell.line)));
}

/** A price that another figure of the row, as a rate or as an amount off, brings down to the item's. */
function listPriceOf({ qty, price }: Item, money: Offer[], offers: Offer[], places: number): Offer | undefined {
  const discounts = offers.filter(({ figure }) => figure.sort === "percent" || kindsOf(figure).includes("discount"));
  return money.slice(0, 6).find(({ figure: list }) => {
    const gross = Exact.mul(list.value, qty ?? 1);
    return discounts.slice(0, 4).some(({ figure: { sort, value } }) => {
      const off = sort === "percent" ? percentOf(gross, value) : value.abs();
      return !off.isZero() && roundsTo(gross.minus(off).div(qty ?? 1), price ?? 0, places);
    });
  });
}
