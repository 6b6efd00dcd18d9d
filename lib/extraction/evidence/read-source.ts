import type { Amount, CurrencyMention } from "@/lib/money/amount";
import { findCurrencies } from "@/lib/money/find-currencies";
import { createPhraseFinder, type PhraseMatch } from "./create-phrase-finder";
import { findDates } from "./find-dates";
import { findNumbers } from "./find-numbers";
import { findTimes } from "./find-times";
import type { Located } from "./located";

/** The text and its indexes. Each index is built once, and only if a value needs it. */
export type Source = {
  text: string;
  find(phrase: string): PhraseMatch[];
  numbers(): Amount[];
  currencies(): CurrencyMention[];
  dates(): Map<string, Located[]>;
  times(): Map<string, Located[]>;
};

export function readSource(text: string): Source {
  return {
    text,
    find: createPhraseFinder(text),
    numbers: once(() => findNumbers(text)),
    currencies: once(() => findCurrencies(text)),
    dates: once(() => findDates(text)),
    times: once(() => findTimes(text)),
  };
}

function once<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => {
    built ??= build();
    return built;
  };
}
