import type { Span } from "../spans";
import { type Token, tokenize } from "../tokenize";
import { vocabularies } from "./languages";
import type { Concept } from "./vocabulary";

/** A word or phrase of a text that the lexicon knows, with its meanings in the text's languages. */
export type Term = Span & { concepts: ReadonlySet<Concept>; languages: string[] };

type Sense = { concept: Concept; language: string };

type Lexicon = {
  /** By their words, joined with spaces. A phrase's beginning may have no senses of its own. */
  phrases: Map<string, Sense[]>;
  /** The words that can begin or end a compound. */
  parts: Map<string, Sense[]>;
};

type Match = Span & { key: string; senses: Sense[] };

/** Signs that are read as words. "№" folds to "no". */
const signs = new Set([..."#°@&+〒、", "no"]);
const shortestPart = 4;

/** Small words. They turn up by chance in every language, and inside longer words. */
const small = new Set<Concept>(["filler", "notGoods", "and", "article", "request", "from", "to", "legalForm", "size"]);

let lexicon: Lexicon | undefined;

/** Every term in the text, in order, in any language. */
export function findTerms(text: string): Term[] {
  const matches = findMatches(text);
  const distinct = new Map(matches.map(({ key, senses }) => [key, senses]));
  const counts = countLanguages([...distinct.values()].map((senses) => tellingLanguages(senses)));
  const hasEnglish = [...distinct.values()].some((senses) => senses.every(({ language }) => language === "en"));

  const meanings = new Map(
    Array.from(distinct, ([key, all]) => {
      // In an English text a lone "bar" or "port" is neither cash nor postage. A tax keeps its name anywhere.
      const isChance = ({ language, concept }: Sense) =>
        hasEnglish &&
        language !== "en" &&
        (counts.get(language) ?? 0) < 2 &&
        /^[a-z]{1,6}$/.test(key) &&
        concept !== "tax" &&
        concept !== "legalForm";
      const senses = all.filter((sense) => !isChance(sense));
      return [key, { concepts: new Set(senses.map(({ concept }) => concept)), languages: tellingLanguages(senses) }];
    }),
  );
  return matches.flatMap(({ start, end, key }) => {
    const meaning = meanings.get(key);
    return meaning?.concepts.size ? [{ start, end, ...meaning }] : [];
  });
}

/** All that some terms mean together. */
export function conceptsOf(terms: readonly Term[]): Set<Concept> {
  return new Set(terms.flatMap(({ concepts }) => [...concepts]));
}

/** The language with the most terms, as a BCP 47 tag. */
export function languageOf(terms: readonly Term[]): string | undefined {
  return [...countLanguages(terms.map(({ languages }) => languages))].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** A word that English shares with another language, such as "total", speaks for neither. */
function tellingLanguages(senses: Sense[]): string[] {
  const languages = new Set(senses.map(({ language }) => language));
  if (languages.has("en") && languages.size > 1) return [];
  return [...languages].filter((language) => language !== "en" || senses.some(({ concept }) => !small.has(concept)));
}

function countLanguages(lists: string[][]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const language of lists.flat()) counts.set(language, (counts.get(language) ?? 0) + 1);
  return counts;
}

/** At each word, the longest phrase that starts there, or else the word as a compound. */
function findMatches(text: string): Match[] {
  lexicon ??= buildLexicon();
  const { phrases, parts } = lexicon;
  const words = wordsOf(text);
  const compounds = new Map<string, Sense[]>();
  const matches: Match[] = [];

  for (const [at, first] of words.entries()) {
    const { start, end, folded } = first;
    if (start < (matches.at(-1)?.end ?? 0)) continue;
    let longest: Match | undefined;
    let key = folded;
    for (let last: Token | undefined = first, next = at + 1; last && phrases.has(key); next++) {
      const senses = phrases.get(key);
      if (senses?.length) longest = { start, end: last.end, key, senses };
      const following: Token | undefined = words[next];
      last = following && runsOn(text, last, following) ? following : undefined;
      key += ` ${last?.folded}`;
    }
    if (!longest && !compounds.has(folded)) compounds.set(folded, readCompound(folded, parts));
    const match = longest ?? { start, end, key: folded, senses: compounds.get(folded) ?? [] };
    if (match.senses.length > 0) matches.push(match);
  }
  return matches;
}

function wordsOf(text: string): Token[] {
  const words = tokenize(text).filter(({ isWord, folded }) => isWord || signs.has(folded));
  for (const word of words) word.folded = withoutAccents(word.folded);
  return words;
}

function withoutAccents(word: string): string {
  // A letter alone keeps its accent, or the Czech "č." would make a number of every "c".
  if (word.length === 1 || /^\w*$/.test(word)) return word;
  return word.normalize("NFD").replace(/(?<=[\p{sc=Latin}\p{sc=Greek}е])\p{M}+/gu, "");
}

/** A phrase may have dots, hyphens and spaces within it, but never the end of a cell or a clause. */
function runsOn(text: string, one: Token, next: Token): boolean {
  return next.start - one.end <= 3 && !/[\t\n|,;:]| {2}/.test(text.slice(one.end, next.start));
}

/** What the longest known end and beginning of a word mean: "Kundennummer" is a buyer's number. */
function readCompound(word: string, parts: Lexicon["parts"]): Sense[] {
  if (word.length <= shortestPart + 1 || word.length > 40) return [];
  const lengths = Array.from({ length: word.length - 2 }, (_, cut) => word.length - 1 - cut);
  const tail = lengths.map((length) => word.slice(-length)).find((part) => parts.has(part)) ?? "";
  const rest = word.slice(0, word.length - tail.length);
  const head = lengths.map((length) => rest.slice(0, length)).find((part) => part.length > 2 && parts.has(part)) ?? "";
  // A known part with a letter or two beside it is more likely another word: "Kundera".
  const unknown = word.length - head.length - tail.length;
  const senses = (head && tail) || unknown >= shortestPart ? [head, tail].flatMap((part) => parts.get(part) ?? []) : [];
  return tail ? senses : senses.flatMap((sense) => [sense, { ...sense, concept: "unknown" }]);
}

function buildLexicon(): Lexicon {
  const { phrases, parts }: Lexicon = { phrases: new Map(), parts: new Map() };
  for (const { language, compounds, words } of vocabularies) {
    for (const [concept, list] of Object.entries(words) as [Concept, string][]) {
      for (const phrase of list.split(",")) {
        const keys = wordsOf(phrase).map(({ folded }) => folded);
        const key = keys.join(" ");
        for (let length = 1; length <= keys.length; length++) {
          const beginning = keys.slice(0, length).join(" ");
          phrases.set(beginning, phrases.get(beginning) ?? []);
        }
        phrases.get(key)?.push({ concept, language });
        const isPart = compounds && !small.has(concept) && (key.length >= shortestPart || concept === "number");
        if (isPart) parts.set(key, [...(parts.get(key) ?? []), { concept, language }]);
      }
    }
  }
  return { phrases, parts };
}
