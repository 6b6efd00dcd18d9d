import { Decimal } from "decimal.js";
import { quote } from "@/lib/text/spans";
import { derived } from "../located";
import type { Item } from "./bill";
import { evidenceOf, type Figure, hasSize, readingsOf, roundsTo } from "./figure";
import type { Setting, Verdict } from "./match-item";
import { isLineTotal, Priced } from "./rank-price";
import { Stated } from "./rank-quantity";
import { type Offer, plainest } from "./read-offers";

type PriceVerdict = Verdict & { lineTotal?: Decimal };

export function matchPrice(item: Item, offers: Offer[], setting: Setting): PriceVerdict {
  const { price } = item;
  const count = item.qty ?? 1;
  const { text } = setting.page.source;
  const uncounted = offers.filter(({ quantity }) => quantity < Stated.counted);
  const { rank, figures } = plainest(uncounted, "price");
  const stated = rank >= Priced.below ? figures[0] : undefined;
  const fact = stated && `The text prices this item at ${quote(text, stated)}`;
  if (price === null) return fact ? { fault: `${fact}.` } : {};

  const isPerUnit = rank === Priced.perUnit;
  // "Three mugs for $30" is for all three, unless the sum says otherwise.
  const isForAll = (figure: Figure) =>
    !isPerUnit && (isLineTotal(figure) || (!setting.isBalanced && /\bfor $/i.test(figure.before)));
  const signed = figures.filter((figure) => price >= 0 || figure.value.isNeg());

  const figure = signed.find((one) => hasSize(one, price) && (count === 1 || !isForAll(one)));
  if (figure && !isProduct(figure, offers, setting)) return { figure, evidence: evidenceOf(figure, text) };

  const lines = isPerUnit || figure ? [] : signed.filter((line) => setting.isBalanced || isForAll(line));
  for (const line of lines) {
    const total = readingsOf(line).find((one) => roundsTo(one.abs().div(count), Math.abs(price), setting.places));
    if (!total) continue;
    const evidence = derived(line, `The line total ${quote(text, line)} divided by the quantity ${count}.`);
    return { figure: line, evidence, lineTotal: total.abs().times(Decimal.sign(price)) };
  }

  if (figure || (count !== 1 && offers.some((offer) => offer.price >= Priced.below && hasSize(offer.figure, price)))) {
    return { fault: `${price} is the total of this line. Give the price of one unit.` };
  }
  return fact ? { fault: `${fact}, not ${price}.` } : matchOnlyItem(item, price, setting);
}

/** In "5.00 150 750.00" the last is the line total, whatever the heading. */
function isProduct(figure: Figure, offers: Offer[], { places }: Setting): boolean {
  if (offers.length < 3 || figure.sort !== "money" || figure.value.isZero()) return false;
  const earlier = offers.filter((offer) => offer.figure.start < figure.start).slice(-6);
  const units = earlier.filter((offer) => offer.figure.sort === "money" && offer.price >= Priced.below);
  const counts = earlier.filter((offer) => offer.quantity >= Stated.nearby && !offer.figure.value.eq(1));
  return units.some((unit) =>
    counts.some((count) => roundsTo(unit.figure.value.times(count.figure.value), figure.value, places)),
  );
}

/** The only item of an order costs what the order does, wherever that is written. */
function matchOnlyItem({ qty }: Item, price: number, { page, places, isBalanced }: Setting): PriceVerdict {
  const figure =
    page.plotsOf.length === 1 &&
    isBalanced &&
    page.figures.find(({ sort, role, value }) => {
      const isForItems = !role || role.is === "subtotal" || role.is === "total";
      return sort === "money" && isForItems && roundsTo(value.div(qty ?? 1), price, places);
    });
  if (!figure) return { fault: `No price of ${price} stands with this item in the text.` };
  const note = `The only item, so ${quote(page.source.text, figure)} divided by its quantity.`;
  return { figure, evidence: derived(figure, note), lineTotal: figure.value };
}
