import type { Document } from "@/lib/documents/document";
import { findDates, type WrittenDate } from "@/lib/text/dates";
import { findTerms, languageOf, type Term } from "@/lib/text/lexicon/find-terms";
import type { Amount, CurrencyMention } from "@/lib/text/money/amount";
import type { Span } from "@/lib/text/spans";
import { type Layout, readLayout } from "./layout";
import { scanNumbers } from "./numbers";
import { createPhraseFinder, type PhraseMatch } from "./phrase-finder";
import { findSentences } from "./sentences";

/** A document and its indexes. Each is built once, and only if a value needs it. */
export type Source = {
  document: Document;
  text: string;
  layout: Layout;
  find(phrase: string): PhraseMatch[];
  terms(): Term[];
  language(): string | undefined;
  sentences(): Span[];
  dates(): WrittenDate[];
  money(): { amounts: Amount[]; currencies: CurrencyMention[] };
};

export function readSource(document: Document): Source {
  const { text } = document;
  const source: Source = {
    document,
    text,
    layout: readLayout(document),
    find: createPhraseFinder(text),
    terms: once(() => findTerms(text)),
    language: once(() => languageOf(source.terms())),
    sentences: once(() => findSentences(source)),
    dates: once(() => findDates(text)),
    money: once(() => scanNumbers(source, [])),
  };
  return source;
}

export function once<T>(build: () => T): () => T {
  let built: { value: T } | undefined;
  return () => {
    built ??= { value: build() };
    return built.value;
  };
}
