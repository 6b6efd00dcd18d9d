import { countBefore, startingIn } from "@/lib/text/spans";
import type { Figure } from "./figure";
import { Priced, rankPrice } from "./rank-price";
import { rankQuantity, Stated } from "./rank-quantity";
import type { Mention, Page } from "./read-page";

/** A figure that stands with an item, and how plainly it is the item's quantity or price. */
export type Offer = { figure: Figure; quantity: number; price: number };

/** The figures that each mention of an item can call its own. */
export function readOffers(page: Page): Map<Mention, Offer[]> {
  const lastTotal = page.figures.findLast(({ role, sort }) => role?.is === "total" && sort === "money");
  const offers = new Map(page.plots.map((plot) => [plot, offersIn(page, plot, lastTotal)]));
  dealRespectively(page, offers);
  sharePrices(page, offers);
  return offers;
}

/** The figures that share the highest rank on one measure. */
export function plainest(offers: Offer[], measure: "quantity" | "price"): { rank: number; figures: Figure[] } {
  const rank = offers.reduce((highest, offer) => Math.max(highest, offer[measure]), 1);
  return { rank, figures: offers.filter((offer) => offer[measure] === rank).map(({ figure }) => figure) };
}

function offersIn(page: Page, plot: Mention, lastTotal: Figure | undefined): Offer[] {
  const offers: Offer[] = [];
  // Shops put a badge with the count on the line above.
  const above = page.figures[countBefore(page.figures, plot.start) - 1];
  if (
    above?.sort === "plain" &&
    above.before === "" &&
    /^\s*$/.test(page.text.slice(above.end, plot.name.start).slice(0, 9))
  ) {
    offers.push({ figure: above, quantity: Stated.perhaps, price: Priced.not });
  }
  for (const figure of startingIn(page.figures, plot)) {
    const isSummary = figure.role?.is === "total" || figure.role?.is === "subtotal";
    if (isSummary && figure.start >= plot.near.end) {
      // The first sum below an item may be its line total. What follows is no longer about the item.
      if (lastTotal && figure.start < lastTotal.start && plot.end < lastTotal.start) {
        offers.push({ figure, quantity: Stated.not, price: Priced.below });
      }
      break;
    }
    offers.push({ figure, quantity: rankQuantity(figure, plot, page.text), price: rankPrice(figure, plot) });
  }
  return offers;
}

/** "Lamps and chairs, 2 and 3 respectively": a run of as many figures as there are items goes to them in order. */
function dealRespectively({ text, figures, plots, plotsOf }: Page, offers: Map<Mention, Offer[]>): void {
  if (plots.length < 2 || !/\brespectively\b/i.test(text)) return;
  const firstPlots = plotsOf.flatMap((own) => own.slice(0, 1)).sort((a, b) => a.start - b.start);
  const dealt = new Map<Figure, Mention | undefined>();
  let run: Figure[] = [];
  for (const [index, figure] of figures.entries()) {
    run.push(figure);
    const next = figures[index + 1];
    if (next?.sort === figure.sort && /^(?:,|,? and) $/.test(text.slice(figure.end, next.start))) continue;
    if (run.length === firstPlots.length) for (const [place, one] of run.entries()) dealt.set(one, firstPlots[place]);
    run = [];
  }
  for (const [plot, own] of offers)
    offers.set(
      plot,
      own.filter(({ figure }) => !dealt.has(figure)),
    );
  for (const [figure, plot] of dealt) {
    const isMoney = figure.sort === "money";
    const offer = {
      figure,
      quantity: isMoney ? Stated.not : Stated.labelled,
      price: isMoney ? Priced.beside : Priced.not,
    };
    if (plot) offers.get(plot)?.push(offer);
  }
}

/** "Two teas and a coffee, all at $3 each": the price goes to each unpriced item before it as well. */
function sharePrices({ plots }: Page, offers: Map<Mention, Offer[]>): void {
  let shared: Offer | undefined;
  for (const plot of plots.toReversed()) {
    const own = offers.get(plot) ?? [];
    const priced = own.find(({ price }) => price >= Priced.below);
    if (priced) shared = isShared(priced.figure) ? { ...priced, price: Priced.perUnit } : undefined;
    else if (shared) own.push(shared);
  }
}

export function isShared({ before, sort }: Figure): boolean {
  return (
    sort === "money" && /\b(?:both|all|everything)(?: (?:are|is|at|for|costs?|priced))* $/i.test(before.slice(-30))
  );
}
