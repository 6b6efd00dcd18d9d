import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { grammar, owners, units } from "../text/english";
import { takeWhile } from "../text/runs";
import { isMark, isNumber, isWord, markRead, meaningOf, means, says, textOf, type Word } from "../text/words";

import { findValues, type Place, type Value } from "./labels";

type Kind = "order" | "invoice";

/** `word` is where the number ends. */
type Identifier = { text: string; word: Word; isSure: boolean };

/** The words that may announce a document's number, the surest first. */
const announcers: Record<Kind, Concept[][]> = {
  order: [["order"], ["invoice", "document"], ["reference"]],
  invoice: [["invoice", "creditNote"], ["document"]],
};
/** In a label, these show that the figure is something else: "order total", "customer reference", "VAT no.". */
const distractions: Concept[] = [
  "date",
  "due",
  "total",
  "amount",
  "price",
  "quantity",
  "taxId",
  "bank",
  "sku",
  "unknown",
];

/** The document's own number. It is sure if a word for this kind of document announces it, and it stands whole. */
export function takeIdentifier(places: Place[], kind: Kind): Identifier | undefined {
  const values = findValues(places, mayIdentify);
  for (const [rank, concepts] of announcers[kind].entries()) {
    const announced = values.flatMap((value) => announcement(value, concepts) ?? []);
    const first = announced.find(({ isMarked }) => isMarked) ?? announced[0];
    if (!first) continue;
    const { word, following } = first;
    for (const same of announced) if (same.word.text === word.text) markRead([...same.label, same.word]);
    const [next, further] = following;
    const goesOn = next && (isNumber(next) || next.kind === "code" || (next.gap === "none" && further?.gap === "none"));
    const series = first.label.slice(-1).filter(isSeries);
    return { text: textOf([...series, word]), word, isSure: rank === 0 && !goesOn };
  }
  const unannounced = values.find((value) => standsOut(value, places[0]?.words[0]));
  if (unannounced) markRead([unannounced.word]);
  return unannounced && { text: unannounced.word.text, word: unannounced.word, isSure: false };
}

/** The letters of a series may stand apart from the number: "FV 118/05". */
function isSeries({ text, isKnown }: Word): boolean {
  return /^[A-Z]{2,4}$/.test(text) && !isKnown;
}

function mayIdentify({ kind, text }: Word): boolean {
  return kind === "code" ? !/:|^\d+(?:st|nd|rd|th|am|pm)$/.test(text) : /^\d+$/.test(text);
}

function announcement(value: Value, concepts: Concept[]): (Value & { isMarked: boolean }) | undefined {
  const { word, following, isBelow } = value;
  const at = value.label.findLastIndex((one) => means(one, ...concepts));
  // "PO-1234" announces itself.
  const isOwnLabel = /^\p{Lu}{2,3}[-/]?\d/u.test(word.text) && concepts.some((concept) => word.concepts.has(concept));
  const alone = isOwnLabel ? { ...value, label: [], isMarked: false } : undefined;
  if (at < 0) return alone;

  const label = value.label.slice(at);
  const lead = value.label[at - 1];
  const isMarked = meaningOf(value.label.slice(Math.max(0, at - 2)))("number", "reference");
  const between = label
    .slice(1)
    .filter((one) => isWord(one) && !says(one, "is was will be") && !(one === label.at(-1) && isSeries(one)));
  const markerAt = between.findLastIndex((one) => means(one, "number", "reference"));
  const isClose =
    (markerAt === between.length - 1 || between.every((one) => means(one, ...concepts))) &&
    between.filter(({ isKnown }) => !isKnown).length <= 1;
  const isOthers = means(label[0], "reference") && (says(lead, "(") || means(lead, "buyer", "seller", "paid"));
  if (!isClose || between.length > 3 || isOthers || meaningOf(label)(...distractions, "other")) return alone;
  if (isBelow && (following.some(isWord) || (!isMarked && word.text.length < 4))) return alone;
  if (!isMarked && label.some((one) => says(one, ".")) && (label[0]?.text.length ?? 0) > 3) return alone;
  return isMarked || !isNumber(word) || !isCountOrYear(value, lead) ? { ...value, label, isMarked } : undefined;
}

/** With no "No." or "#" before it, the number may be something else: "Order 500 flyers", "Winter Order 2026". */
function isCountOrYear({ word, following }: Value, lead: Word | undefined): boolean {
  if (says(following[0], "x × of )") || says(following[0], units)) return true;
  if (says(lead, owners) || /^0|^\d{4,}[1-9]$/.test(word.text)) return false;
  if (following.length === 0) return isWord(lead) && !lead?.isKnown && /^20[23]\d$/.test(word.text);
  const goods = takeWhile(following, (one) => !isMark(one) && !one.amount && !says(one, grammar));
  return word.text.length < 3 ? goods.length > 0 : goods.some(({ lower }) => lower.endsWith("s"));
}

/** A code needs no word before it at the head of the text, or after a number sign that follows no item. */
function standsOut({ word, label, following }: Value, first: Word | undefined): boolean {
  if (word === first) return /^[A-Z]{2,5}-\d{3}/.test(word.text) && (!following[0] || says(following[0], ": for by"));
  const [sign, lead] = [label.at(-1), label.at(-2)];
  const isSetOff = !isWord(lead) || says(lead, "re for") || lead === first;
  return says(sign, "#") && isSetOff && word.text.length > 1 && (!isWord(following[0]) || says(following[0], grammar));
}
