import { Decimal } from "decimal.js";
import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import type { Item } from "./bill";
import { isNameless, readingsOf, roundsTo } from "./figure";
import { type Match, matchItem, type Setting } from "./match-item";
import { Priced } from "./rank-price";
import { Stated } from "./rank-quantity";
import { type Offer, readOffers } from "./read-offers";
import type { Mention, Page } from "./read-page";

const fields = ["sku", "name", "qty", "price"] as const;

/** How many comparisons items of one name may spend on finding their own lines, which keeps the time linear. */
const comparisons = 10_000;

/** Gives each item its place in the text, and claims its figures. An item that has no place has no match. */
export function checkItems(findings: Findings, items: Item[], setting: Setting): (Match | undefined)[] {
  const { page } = setting;
  const offers = readOffers(page);
  const offersOf = (plot: Mention) => offers.get(plot) ?? [];
  const matches: (Match | undefined)[] = items.map(() => undefined);

  /** Takes the vacant mention that suits the item best. */
  function choose(item: Item, vacant: Mention[]): Match | undefined {
    let best: { at: number; match: Match } | undefined;
    for (const [at, plot] of vacant.slice(0, Math.ceil(comparisons / items.length)).entries()) {
      const match = matchItem(item, [plot], offersOf(plot), setting);
      if (!best || faultsIn(match) < faultsIn(best.match)) best = { at, match };
      if (faultsIn(match) === 0) break;
    }
    if (best) vacant.splice(best.at, 1);
    return best?.match;
  }

  for (const [plots, namesakes] of Map.groupBy(items.entries(), ([index]) => page.plotsOf[index] ?? [])) {
    const [first, ...others] = plots;
    if (!first) continue;
    // An item may draw on every mention of its name. Namesakes need one each, and one that says more than the name.
    const telling = plots.filter((plot) => offersOf(plot).some(isTelling));
    const vacant = telling.length > 0 ? telling : [first];
    for (const [index, item] of namesakes) {
      const isAlone = namesakes.length === 1;
      const match = isAlone
        ? matchItem(item, [first, ...others], plots.flatMap(offersOf), setting)
        : choose(item, vacant);
      if (match) claim(item, match, setting);
      matches[index] = match;
    }
  }
  for (const [index, item] of items.entries()) report(findings, `/items/${index}`, item, matches[index], page);
  return matches;
}

function isTelling({ quantity, price }: Offer): boolean {
  return quantity >= Stated.nearby || price >= Priced.below;
}

function faultsIn(match: Match): number {
  return fields.filter((field) => match[field].fault).length;
}

function claim({ qty, price }: Item, match: Match, { page, places }: Setting): void {
  if (match.qty.figure) page.used.add(match.qty.figure);
  const priced = match.price.figure;
  if (!priced || price === null) return;
  page.used.add(priced);

  // A line total after the unit price is the item's too. With one item, though, a "total" is the order's.
  const line = match.offers.find(({ figure }) => {
    if (figure.sort !== "money" || page.used.has(figure) || figure.start < priced.start) return false;
    if (figure.role ? page.plotsOf.length === 1 : !isNameless(figure)) return false;
    return readingsOf(figure).some((one) => roundsTo(Decimal.mul(price, qty ?? 1).abs(), one.abs(), places));
  });
  if (line) page.used.add(line.figure);
}

function report({ evidence, problems }: Findings, pointer: string, item: Item, match: Match | undefined, page: Page) {
  for (const field of fields) {
    const at = `${pointer}/${field}`;
    const verdict = match?.[field];
    if (item[field] !== null) evidence[at] = verdict?.evidence ?? { kind: "missing" };
    if (verdict?.fault) problems.push({ pointer: at, check: "evidence", message: verdict.fault });
  }
  if (match) return;
  const name = item.name ?? item.sku ?? "";
  const fault = page.source.find(name).length > 0 ? "has no line of its own in the text" : "is not in the text";
  const message = name.trim() ? `The item ${quote(name)} ${fault}.` : "This item has no name.";
  problems.push({ pointer: `${pointer}/name`, check: "evidence", message });
}
