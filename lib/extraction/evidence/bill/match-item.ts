import { Decimal } from "decimal.js";
import { rewordingRule } from "../create-locator";
import { derived, type Located, quoted } from "../located";
import { firstIn, quote } from "../spans";
import type { Item } from "./bill";
import { evidenceOf, hasSize, readingsOf, roundsTo } from "./figure-value";
import { isLineTotal, Priced } from "./rank-price";
import { Stated } from "./rank-quantity";
import type { Figure } from "./read-figures";
import { isShared, type Offer } from "./read-offers";
import type { Mention, Page } from "./read-page";

/** One value's evidence and the figure that gives it, or what is wrong. Nothing, for a null that is rightly null. */
export type Verdict = { evidence?: Located; figure?: Figure; fault?: string };

export type Match = Record<keyof Item, Verdict> & {
  /** What the line comes to, where the price was worked out from that. */
  lineTotal?: Decimal;
  /** The figures that stood with the item. */
  offers: Offer[];
};

export type Setting = {
  page: Page;
  /** The record's own sum holds, which settles whether "2 mugs $10" means each or in all. */
  isBalanced: boolean;
  /** The currency's decimals. */
  places: number;
};

/** Judges an item by the figures that stand with some mentions of its name. It claims nothing. */
export function matchItem(item: Item, plots: [Mention, ...Mention[]], offered: Offer[], setting: Setting): Match {
  const { page } = setting;
  const offers = offered.filter(({ figure }) => !page.used.has(figure) || isShared(figure));
  const { lineTotal, ...price } = matchPrice(item, offers, setting);
  const qty = matchQuantity(
    item,
    plots[0],
    offers.filter(({ figure }) => figure !== price.figure),
    setting,
  );
  const at = (price.figure ?? qty.figure)?.start ?? 0;
  const { name } =
    plots.find(({ start, end, name }) => name.exact && start <= at && at < end) ??
    plots.find(({ name }) => name.exact) ??
    plots[0];
  const evidence = name.exact ? quoted(name) : derived(name, rewordingRule(page.source.text, name));
  if (item.name === null) return { name: {}, sku: { evidence }, qty, price, lineTotal, offers };
  return { name: { evidence }, sku: matchSku(item, plots, page), qty, price, lineTotal, offers };
}

function matchSku({ sku }: Item, plots: Mention[], { source }: Page): Verdict {
  if (sku === null) return {};
  const matches = source.find(sku);
  const match = plots.map((plot) => firstIn(matches, plot)).find((found) => found?.exact);
  if (match) return { evidence: quoted(match) };
  return {
    fault: `The SKU ${quote(sku)} ${matches.length > 0 ? "does not stand with this item" : "is not in the text"}.`,
  };
}

function matchQuantity({ qty }: Item, plot: Mention, offers: Offer[], { page, isBalanced }: Setting): Verdict {
  const best = plainest(offers, "quantity");
  const [first] = best;
  const hasArticle = /\b(?:an?|another) (?:[\p{L}\d-]+ ){0,4}$/iu.test(
    page.text.slice(Math.max(plot.start, plot.name.start - 40), plot.name.start),
  );
  // A stray number beside the name is doubted where "a" or the sum speaks for one.
  const isStated = first && first.quantity >= (hasArticle || isBalanced ? Stated.counted : Stated.nearby);
  const stated = isStated ? `The text gives this item the quantity ${quote(page.source.text, first.figure)}` : "";
  if (qty === null) return stated ? { fault: `${stated}.` } : {};

  const figure = best.find((offer) => hasSize(offer.figure, qty))?.figure;
  if (figure) return { figure, evidence: evidenceOf(figure, page) };
  const dozens = best.find(
    ({ figure }) => /dozen/i.test(page.text.slice(figure.start, figure.end)) && hasSize(figure, qty * 12),
  );
  if (dozens) return { figure: dozens.figure, evidence: derived(dozens.figure, "Counted in dozens.") };
  if (stated) return { fault: `${stated}, not ${qty}.` };
  if (qty !== 1) return { fault: `No quantity of ${qty} stands with this item in the text.` };
  return { evidence: derived(plot.name, hasArticle ? '1 from "a".' : "1, as no quantity is stated.") };
}

function matchPrice({ qty, price }: Item, offers: Offer[], setting: Setting): Verdict & Pick<Match, "lineTotal"> {
  const { page, isBalanced, places } = setting;
  const best = plainest(
    offers.filter((offer) => offer.quantity < Stated.counted),
    "price",
  );
  const [first] = best;
  const say = (figure: Figure) => quote(page.source.text, figure);
  const stated = first && first.price >= Priced.below ? `The text prices this item at ${say(first.figure)}` : "";
  if (price === null) return stated ? { fault: `${stated}.` } : {};

  const count = qty ?? 1;
  const figures = best.map(({ figure }) => figure).filter((figure) => price >= 0 || figure.value.isNeg());
  const isForAll = (figure: Figure) =>
    isLineTotal(figure) || (first?.price !== Priced.perUnit && !isBalanced && /\bfor $/i.test(figure.before));
  const figure = figures.find((one) => hasSize(one, price) && (count === 1 || !isForAll(one)));
  const unit =
    count > 1 &&
    figures.find(
      (one) => one !== figure && one.sort === "money" && price !== 0 && roundsTo(one.value.times(count), price, places),
    );
  if (figure && !unit) return { figure, evidence: evidenceOf(figure, page) };

  for (const line of first?.price === Priced.perUnit || count <= 0 ? [] : figures) {
    const lineTotal = readingsOf(line).find((reading) => roundsTo(reading.abs().div(count), Math.abs(price), places));
    if (!lineTotal || !(isBalanced || isForAll(line))) continue;
    const evidence = derived(line, `The line total ${say(line)} divided by the quantity ${count}.`);
    return { figure: line, evidence, lineTotal: lineTotal.abs().times(Decimal.sign(price)) };
  }
  if (count !== 1 && offers.some((offer) => offer.price > Priced.perhaps && hasSize(offer.figure, price))) {
    return { fault: `${price} is what all ${count} cost. Give the price of one unit.` };
  }
  return { fault: stated ? `${stated}, not ${price}.` : `No price of ${price} stands with this item in the text.` };
}

function plainest(offers: Offer[], measure: "quantity" | "price"): Offer[] {
  const rank = offers.reduce((highest, offer) => Math.max(highest, offer[measure]), 1);
  return offers.filter((offer) => offer[measure] === rank);
}
