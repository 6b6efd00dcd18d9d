import type { Amount, CurrencyMention } from "@/lib/text/money/amount";
import { scanMoney } from "@/lib/text/money/scan-money";
import { spansMatching } from "@/lib/text/spans";
import { createPhraseFinder, type PhraseMatch } from "./create-phrase-finder";
import { evidenceOfCurrency, readMeanings } from "./currency-meanings";
import { findDates } from "./find-dates";
import { findSplitNames } from "./find-split-names";
import { findTimes } from "./find-times";
import { indexNumbers } from "./index-numbers";
import { derived, indexPlaces, type Located, type Places } from "./located";
import { standingAlone } from "./standing-alone";

/** The text and its indexes. Each index is built once, and only if a value needs it. */
export type Source = {
  text: string;
  find(phrase: string): PhraseMatch[];
  amounts(): Amount[];
  numbers(): Places<number>;
  currencies(): Places<string>;
  dates(): Places<string>;
  times(): Places<string>;
  /** By their digits. */
  phoneNumbers(): Places<string>;
  splitNames(): Places<string>;
};

export function readSource(text: string): Source {
  const money = once(() => scanMoney(text));
  const amounts = once(() => standingAlone(text, money().amounts));
  return {
    text,
    find: createPhraseFinder(text),
    amounts,
    numbers: once(() => indexNumbers(text, amounts())),
    currencies: once(() => indexCurrencies(text, money().currencies)),
    dates: once(() => findDates(text)),
    times: once(() => findTimes(text)),
    phoneNumbers: once(() => indexPhoneNumbers(text)),
    splitNames: once(() => indexSplitNames(text)),
  };
}

function indexCurrencies(text: string, mentions: CurrencyMention[]): Places<string> {
  const meaningsOf = readMeanings(mentions);
  return indexPlaces(
    mentions.flatMap((mention) =>
      meaningsOf(mention).map((code, _, all): [string, Located] => [
        code,
        evidenceOfCurrency(text, code, mention, all),
      ]),
    ),
  );
}

function indexPhoneNumbers(text: string): Places<string> {
  const spans = spansMatching(text, /(?<![\w-])\+?\(?\d(?:[ ().-]{0,2}\d){6,14}(?![\w-])/g);
  const digitsOf = (written: string) => written.replace(/\D/g, "");
  return indexPlaces(
    spans.map((span) => [
      digitsOf(text.slice(span.start, span.end)),
      derived(span, "The same digits, grouped otherwise."),
    ]),
  );
}

function indexSplitNames(text: string): Places<string> {
  return indexPlaces(findSplitNames(text).map((one) => [one.name, derived(one, "The first and last names, joined.")]));
}

function once<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => {
    built ??= build();
    return built;
  };
}
