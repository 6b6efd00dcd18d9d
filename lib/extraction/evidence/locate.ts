import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { quote, type Span, spansMatching } from "@/lib/text/spans";
import { indexCurrencies } from "./currency-meanings";
import { findSplitNames } from "./find-split-names";
import { isFragment } from "./is-fragment";
import { derived, indexPlaces, type Located, type Places, quoted } from "./located";
import { createMomentFinder } from "./moments";
import { indexNumbers } from "./numbers";
import { once, type Source } from "./source";
import { textOf } from "./words";
import { findWrapped } from "./wrapped";

/** Every place that bears a value out, in the order of the text. */
export type Locate = (value: string | number) => Located[];

export function createLocator(source: Source): Locate {
  const { text } = source;
  const numbers = once(() => indexNumbers(source));
  const currencies = once(() => indexCurrencies(text, source.money().currencies));
  const phoneNumbers = once(() => indexPhoneNumbers(source));
  const groupedCodes = once(() => indexGroupedCodes(source));
  const splitNames = once(() =>
    indexPlaces(findSplitNames(text).map((one) => [one.name, derived(one, "The first and last names, joined.")])),
  );
  const findMoment = createMomentFinder(source);

  function locateString(value: string): Located[] {
    const matches = source.find(value);
    const exact = matches.filter((match) => match.exact).map(quoted);
    if (/^\d{4}-\d\d-\d\d|^\d\d:\d\d/.test(value)) return [findMoment(value), exact].find(({ length }) => length) ?? [];
    if (exact.length > 0) return exact;

    if (isIsoCurrency(value)) return currencies().get(value) ?? [];
    const asNumber = /^-?(?!0\d)\d{1,15}(?:\.\d+)?$/.test(value) && numbers().get(Number(value));
    if (asNumber) return asNumber.filter((place) => !isFragment(text, place));
    if (/^\+?[\d ().-]{7,24}$/.test(value)) return phoneNumbers().get(value.replace(/\D/g, "")) ?? [];
    // In a code or an address, each letter and sign counts.
    const isCode = /[\d@/]/.test(value) && !/\p{L}{2} \p{L}{2}/u.test(value);
    if (isCode) return groupedCodes().get(ungrouped(value)) ?? [];
    if (matches.length > 0) return matches.map((match) => reworded(text, match));
    return splitNames().get(value) ?? findWrapped(source, value).map(({ place }) => place);
  }

  const known: Places<string> = new Map();
  return (value) => {
    if (typeof value === "number") return numbers().get(value) ?? [];
    const places = known.get(value) ?? locateString(value);
    known.set(value, places);
    return places;
  };
}

export function reworded(text: string, match: Span): Located {
  return derived(match, `The same words as ${quote(text, match)}, but for a plural or punctuation.`);
}

export function ungrouped(code: string): string {
  return code.replace(/[\s.-]/g, "").toUpperCase();
}

function indexPhoneNumbers(source: Source): Places<string> {
  const spans = spansMatching(source.text, /(?<![\w-])\+?\(?\d(?:[ ().-]{0,2}\d){6,14}(?![\w-])/g);
  const note = "The same digits, grouped otherwise.";
  return indexPlaces(spans.map((span) => [textOf(source, span).replace(/\D/g, ""), derived(span, note)]));
}

/** An IBAN or a VAT number: a country's letters, then groups that each have a digit, or four letters before one. */
const groupedCode = /\b[A-Z]{2,3}[ -]?\d[A-Z\d]*(?:(?:[^\S\n\t][A-Z]{4}){0,2}(?:[^\S\n\t]|[.-])[A-Z]*\d[A-Z\d]*){0,9}/g;

function indexGroupedCodes(source: Source): Places<string> {
  const note = "The same code, grouped otherwise.";
  const spans = spansMatching(source.text, groupedCode).filter(({ start, end }) => end - start >= 9);
  return indexPlaces(spans.map((span) => [ungrouped(textOf(source, span)), derived(span, note)]));
}
