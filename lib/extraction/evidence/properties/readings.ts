import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { dateOrderOf, readingOf } from "@/lib/text/dates";
import { conceptsOf, findTerms } from "@/lib/text/lexicon/find-terms";
import { quote, type Span, spanAt } from "@/lib/text/spans";
import type { Leaf } from "../list-leaves";
import { mayBeCredit } from "../numbers";
import { fullerName } from "../roles/names";
import type { Source } from "../source";
import { type Meaning, means, termBefore, textOf } from "../words";
import { namesOf } from "./fields";

type Found = Leaf & { value: string | number };

/** A value may be in the right place and still be misread. `field` is the labelled value that it stands in, if any. */
export function misreading(source: Source, leaf: Found, place: Span, field: Span | undefined): string | undefined {
  const { value } = leaf;
  if (typeof value === "number") return misreadAmount(source, { ...leaf, value }, place, field);

  const date = /^\d{4}-\d\d-\d\d$/.test(value) ? spanAt(source.dates(), place.start) : undefined;
  const order = date?.readings.length === 2 ? dateOrderOf(source.dates(), source.language()) : undefined;
  const reading = date && order && readingOf(date, order);
  if (reading && reading !== value)
    return `This document writes the ${order}, so ${quote(source.text, place)} is ${reading}.`;

  const fuller =
    field && !/\/\d+$/.test(leaf.pointer) && /^\p{Lu}\D*$/u.test(value) ? fullerName(source, place) : undefined;
  const fillsField = fuller && field && textOf(source, fuller) === textOf(source, field).trim();
  return fillsField ? `The text has ${quote(source.text, fuller)}, not just ${quote(value)}.` : undefined;
}

function misreadAmount(
  source: Source,
  leaf: Leaf & { value: number },
  place: Span,
  field: Span | undefined,
): string | undefined {
  const { amounts } = source.money();
  const amount = spanAt(amounts, place.start);
  if (!amount) return undefined;
  const written = quote(source.text, field ?? amount);
  if (amount.isOpen && amount.currency)
    return `${written} may be ${amount.value} or ${amount.alternatives[0]}, and nothing in the text settles which.`;

  const isCredit =
    amount.value.isNeg() ||
    (amount.currency &&
      /\)| CR\b/i.test(source.text.slice(amount.end, amount.end + 4)) &&
      mayBeCredit(source.text, amount));
  if (field) {
    const losesSign = isCredit && leaf.value > 0 && !means(meaningOfKey(leaf), "discount", "saving", "paid", "settled");
    return losesSign ? `The text gives this as a credit: ${written}.` : undefined;
  }
  const isFormer = ({ start }: Span) => means(termBefore(source, start)?.concepts, "former", "aside");
  const isDoubtful =
    (!amount.currency && /^ \p{L}/u.test(source.text.slice(amount.end, amount.end + 2))) || isFormer(amount);
  const price = isDoubtful && isPlainPrice(leaf) ? amounts.find((one) => one.currency && !isFormer(one)) : undefined;
  return price && !price.value.eq(leaf.value)
    ? `The text gives the price as ${quote(source.text, price)}, not ${leaf.value}.`
    : undefined;
}

/** With no label, a value is still beyond doubt if the text has no other of its kind, or opens with it as a name. */
export function isSelfEvident(source: Source, leaf: Found, place: Span): boolean {
  const { value, pointer } = leaf;
  if (typeof value === "number") {
    const { amounts } = source.money();
    const rivals = amounts.length < 50 && isPlainPrice(leaf) ? amounts.filter(({ currency }) => currency) : amounts;
    return rivals.length === 1 && spanAt(rivals, place.start) !== undefined;
  }
  if (/^\d{4}-\d\d-\d\d/.test(value)) return source.dates().length === 1;
  if (isIsoCurrency(value)) return source.money().currencies.every(({ codes }) => codes.includes(value));
  if (value.includes("@")) return source.text.indexOf("@") === source.text.lastIndexOf("@");
  return pointer === "/name" && place.start === source.layout.cells[0]?.start;
}

function meaningOfKey(leaf: Leaf): Meaning {
  return conceptsOf(findTerms(namesOf(leaf).join("\n")));
}

/** A property that is called "price" or "cost", and nothing more. */
function isPlainPrice({ pointer }: Leaf): boolean {
  return /^\/(?:price|cost)$/i.test(pointer);
}
