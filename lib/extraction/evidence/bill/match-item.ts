import type { Decimal } from "decimal.js";
import { firstIn, quote } from "@/lib/text/spans";
import { reworded } from "../create-locator";
import { type Located, quoted } from "../located";
import type { Bill, Item } from "./bill";
import type { Figure } from "./figure";
import { matchPrice } from "./match-price";
import { matchQuantity } from "./match-quantity";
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

/** A bill, with what the search for its items has learnt. */
export type Reading = Setting & { bill: Bill; matches: (Match | undefined)[] };

/** Judges an item by the figures that stand with some mentions of its name. It claims none of them. */
export function matchItem(item: Item, plots: [Mention, ...Mention[]], offered: Offer[], setting: Setting): Match {
  const { page } = setting;
  const offers = offered.filter(({ figure }) => !page.used.has(figure) || isShared(figure));
  const { lineTotal, ...price } = matchPrice(item, offers, setting);
  const others = offers.filter(({ figure }) => figure !== price.figure);
  const qty = matchQuantity(item, plots[0], others, setting);

  const at = (price.figure ?? qty.figure)?.start ?? 0;
  const exact = plots.filter(({ name }) => name.exact);
  const { name } = exact.find(({ start, end }) => start <= at && at < end) ?? exact[0] ?? plots[0];
  const evidence = name.exact ? quoted(name) : reworded(page.source.text, name);
  if (item.name === null) return { name: {}, sku: { evidence }, qty, price, lineTotal, offers };
  return { name: { evidence }, sku: matchSku(item, plots, page), qty, price, lineTotal, offers };
}

function matchSku({ sku }: Item, plots: Mention[], { source }: Page): Verdict {
  if (sku === null) return {};
  const matches = source.find(sku);
  const match = plots.map((plot) => firstIn(matches, plot)).find((found) => found?.exact);
  if (match) return { evidence: quoted(match) };
  const fault = matches[0]?.exact ? "does not stand with this item" : "is not in the text";
  return { fault: `The SKU ${quote(sku)} ${fault}.` };
}
