import { conceptsOf, type Term } from "@/lib/text/lexicon/find-terms";
import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { countBefore, type Span, startingIn } from "@/lib/text/spans";
import type { Source } from "./source";

/** What some words mean, as far as the lexicon knows them. */
export type Meaning = ReadonlySet<Concept>;

export const noMeaning: Meaning = new Set();

export function means(meaning: Meaning | undefined, ...anyOf: Concept[]): boolean {
  return anyOf.some((concept) => meaning?.has(concept));
}

export function meaningOf(source: Source, span: Span): Meaning {
  return conceptsOf(startingIn(source.terms(), span));
}

export function textOf({ text }: Source, { start, end }: Span): string {
  return text.slice(start, end);
}

export function hasWords(source: Source, span: Span): boolean {
  return /\p{L}/u.test(textOf(source, span));
}

/** The term that ends just before an offset, with nothing between but spaces and the marks that close a label. */
export function termBefore({ text, terms }: Source, offset: number): Term | undefined {
  const term = terms()[countBefore(terms(), offset) - 1];
  if (!term || term.end > offset || offset - term.end > 6) return undefined;
  return /^[ .:="'*(-]*$/.test(text.slice(term.end, offset)) ? term : undefined;
}

/** The term that starts just after an offset. */
export function termAfter({ text, terms }: Source, offset: number): Term | undefined {
  const term = terms()[countBefore(terms(), offset)];
  return term && term.start - offset <= 2 && /^[ )]*$/.test(text.slice(offset, term.start)) ? term : undefined;
}

/** A span's words with the known ones blanked out: all of them, or those of one meaning. */
export function withoutTerms(source: Source, span: Span, concept?: Concept): string {
  const terms = startingIn(source.terms(), span).filter(({ concepts }) => !concept || concepts.has(concept));
  const within = terms.map(({ start, end }) => ({ start: start - span.start, end: end - span.start }));
  return overwrite(textOf(source, span), within, " ");
}

/** The text with each span overwritten by a character. Offsets stay as they were. */
export function overwrite(text: string, spans: Span[], character: string): string {
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (end <= done) continue;
    parts.push(text.slice(done, Math.max(start, done)), character.repeat(end - Math.max(start, done)));
    done = end;
  }
  return parts.join("") + text.slice(done);
}
