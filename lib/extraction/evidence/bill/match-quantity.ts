import { quote } from "@/lib/text/spans";
import { derived } from "../located";
import type { Item } from "./bill";
import { evidenceOf, hasSize } from "./figure";
import type { Setting, Verdict } from "./match-item";
import { Stated } from "./rank-quantity";
import { type Offer, plainest } from "./read-offers";
import type { Mention } from "./read-page";

const article = /\b(?:an?|another) (?:[\p{L}\d-]+ ){0,4}$/iu;

export function matchQuantity({ qty }: Item, plot: Mention, offers: Offer[], { page, isBalanced }: Setting): Verdict {
  const { text } = page.source;
  const { rank, figures } = plainest(offers, "quantity");
  const figure = qty === null ? undefined : figures.find((one) => hasSize(one, qty));
  if (figure) return { figure, evidence: evidenceOf(figure, text) };

  const isByTheDozen = offers.some(
    (offer) => offer.figure.sort === "money" && /^\W*\w* ?doz/i.test(offer.figure.after),
  );
  const dozens = qty !== null && isByTheDozen && figures.find((one) => hasSize(one, qty * 12));
  if (dozens) return { figure: dozens, evidence: derived(dozens, "Counted in dozens, as it is priced.") };

  // A stray number beside the name is doubted where "a" or the sum speaks for one.
  const hasArticle = article.test(page.text.slice(Math.max(plot.start, plot.name.start - 40), plot.name.start));
  if (figures[0] && rank >= (hasArticle || isBalanced ? Stated.counted : Stated.nearby)) {
    const fact = `The text gives this item the quantity ${quote(text, figures[0])}`;
    return { fault: qty === null ? `${fact}.` : `${fact}, not ${qty}.` };
  }
  if (qty === null) return {};
  if (qty !== 1) return { fault: `No quantity of ${qty} stands with this item in the text.` };
  return { evidence: derived(plot.name, hasArticle ? '1 from "a".' : "1, as no quantity is stated.") };
}
