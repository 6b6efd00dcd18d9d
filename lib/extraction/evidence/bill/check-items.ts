import { Decimal } from "decimal.js";
import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { derived } from "../located";
import { quote } from "../spans";
import type { Item } from "./bill";
import { readingsOf, roundsTo } from "./figure-value";
import { type Match, matchItem, type Setting } from "./match-item";
import { Priced } from "./rank-price";
import type { Offer } from "./read-offers";
import type { Mention } from "./read-page";

const fields = ["sku", "name", "qty", "price"] as const;

/** How many comparisons items of one name may spend on finding their own lines, which keeps the time linear. */
const comparisons = 10_000;

/** Gives each item its place in the text. An item that has none has no match. */
export function matchItems(items: Item[], offers: Map<Mention, Offer[]>, setting: Setting): (Match | undefined)[] {
  const { plotsOf, used } = setting.page;
  const matches: (Match | undefined)[] = items.map(() => undefined);
  const offersOf = (plot: Mention) => offers.get(plot) ?? [];
  const keep = (index: number, match: Match) => {
    matches[index] = match;
    for (const figure of [match.qty.figure, match.price.figure]) if (figure) used.add(figure);
  };

  for (const [plots, namesakes] of Map.groupBy(items.entries(), ([index]) => plotsOf[index] ?? [])) {
    const [first, ...others] = plots;
    if (first && namesakes.length === 1) {
      for (const [index, item] of namesakes)
        keep(index, matchItem(item, [first, ...others], plots.flatMap(offersOf), setting));
      continue;
    }
    // Items of one name need a mention each, and one that says more than the name.
    const open = plots.filter((plot) =>
      offersOf(plot).some(({ quantity, price }) => quantity > 1 || price > Priced.perhaps),
    );
    const isBare = open.length === 0;
    const vacant = isBare ? [...plots] : open;
    for (const [index, item] of namesakes) {
      let best: { at: number; match: Match } | undefined;
      for (const [at, plot] of vacant.slice(0, Math.ceil(comparisons / items.length)).entries()) {
        const match = matchItem(item, [plot], offersOf(plot), setting);
        if (!best || faultsIn(match) < faultsIn(best.match)) best = { at, match };
        if (faultsIn(match) === 0) break;
      }
      if (!best) continue;
      vacant.splice(best.at, 1);
      keep(index, best.match);
    }
  }
  return matches;
}

function faultsIn(match: Match): number {
  return fields.filter((field) => match[field].fault).length;
}

/** The only item of an order costs what the order does, wherever that is written. */
export function priceOnlyItem({ qty, price }: Item, match: Match, hasAdjustments: boolean, setting: Setting): void {
  const { page, places } = setting;
  if (price === null || !match.price.fault?.startsWith("No price")) return;
  const figure = page.figures.find(({ sort, role, value }) => {
    const isForItems = !role || role.is === "subtotal" || (role.is === "total" && !hasAdjustments);
    return (
      sort === "money" && isForItems && (!!role || setting.isBalanced) && roundsTo(value.div(qty || 1), price, places)
    );
  });
  if (!figure) return;
  page.used.add(figure);
  match.lineTotal = figure.value;
  const note = `The only item, so ${quote(page.source.text, figure)} divided by its quantity.`;
  match.price = { figure, evidence: derived(figure, note) };
}

/** A line total beside a unit price is accounted for, if it is their product. */
export function claimLineTotals(items: Item[], matches: (Match | undefined)[], { page, places }: Setting): void {
  for (const [index, { qty, price }] of items.entries()) {
    const { offers = [], price: verdict } = matches[index] ?? {};
    const start = verdict?.figure?.start;
    if (price === null || start === undefined) continue;
    const product = new Decimal(price).times(qty ?? 1).abs();
    const isOwn = ({ figure }: Offer) => {
      if (figure.sort !== "money" || page.used.has(figure) || figure.start < start) return false;
      // With one item, a total is the order's too. And an equal price under another name is another item's.
      if (figure.role ? items.length === 1 : !isUnnamed(page.text.slice(figure.labelled.start, figure.start)))
        return false;
      return readingsOf(figure).some((reading) => roundsTo(product, reading.abs(), places));
    };
    const line = offers.find(isOwn);
    if (line) page.used.add(line.figure);
  }
}

function isUnnamed(label: string): boolean {
  return !/\p{L}{3}/u.test(
    label.replace(/\b(?:each|apiece|per \w+|units?|pcs|pieces?|qty|quantity|line|price|makes?|for)\b/gi, ""),
  );
}

export function reportItem(findings: Findings, index: number, item: Item, match: Match | undefined, isInText: boolean) {
  const pointer = `/items/${index}`;
  if (match) {
    for (const field of fields) {
      const { evidence, fault } = match[field];
      if (evidence) findings.evidence[`${pointer}/${field}`] = evidence;
      if (fault && item[field] !== null) markMissing(findings, `${pointer}/${field}`, fault);
      else if (fault) findings.problems.push({ pointer: `${pointer}/${field}`, check: "evidence", message: fault });
    }
    return;
  }
  for (const field of fields) if (item[field] !== null) findings.evidence[`${pointer}/${field}`] = { kind: "missing" };
  const name = item.name ?? item.sku;
  const fault = isInText ? "is listed more often than the text orders it" : "is not in the text";
  const message = name === null ? "This item has no name." : `The item ${quote(name)} ${fault}.`;
  findings.problems.push({ pointer: `${pointer}/name`, check: "evidence", message });
}
