import type { Span } from "@/lib/text/spans";
import { quote, spanAt } from "@/lib/text/spans";
import { hasSize } from "../evidence/bill/figure";
import type { Reading } from "../evidence/bill/match-item";
import type { Page } from "../evidence/bill/read-page";
import type { Breach } from "./check-rules";

/** Quotes the place's whole sentence if that is short, so that a line is reported once however it was noticed. */
export function leftOut({ source, sentences }: Page, place: Span, list: "items" | "adjustments"): Breach {
  const sentence = spanAt(sentences, place.start) ?? place;
  const isShort =
    sentence.end - sentence.start <= 80 && !/, | and /.test(source.text.slice(sentence.start, sentence.end));
  const words = quote(source.text, isShort ? sentence : place);
  return { pointer: `/${list}`, message: `The text has ${words}, which is not among the ${list}.` };
}

/** Where a left-out line can be. Once the sum holds it is near the items, for footers are full of other figures. */
export function bodyOf({ page: { text, plots, figures }, bill: { total }, isBalanced }: Reading): Span {
  const [first, last] = [plots[0], plots.at(-1)];
  if (!isBalanced || total === null || !first || !last) return { start: 0, end: text.length };
  const closing = figures.find((one) => one.start > last.start && one.role?.is === "total" && hasSize(one, total));
  return { start: first.start, end: closing?.start ?? last.near.end };
}
