import type { Span } from "@/lib/money/amount";
import type { Page } from "../evidence/bill/read-page";
import { quote, spanAt } from "../evidence/spans";
import type { Breach } from "./check-rules";

/** Quotes the place's whole sentence if that is short, so that a line is reported once however it was noticed. */
export function leftOut({ source, sentences }: Page, place: Span, list: "items" | "adjustments"): Breach {
  const sentence = spanAt(sentences, place.start) ?? place;
  const isShort =
    sentence.end - sentence.start <= 80 && !source.text.slice(sentence.start, sentence.end).includes(", ");
  const words = quote(source.text, isShort ? sentence : place);
  return { pointer: `/${list}`, message: `The text has ${words}, which is not among the ${list}.` };
}
