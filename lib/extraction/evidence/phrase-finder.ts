import type { Span } from "@/lib/text/spans";
import { type Token, tokenize } from "@/lib/text/tokenize";
import { isFragment } from "./is-fragment";

/** A match that is not `exact` has the same words, but in the other grammatical number or otherwise punctuated. */
export type PhraseMatch = Span & { exact: boolean };

/** The places where one run of words occurs. Its branches are grown when first asked for. */
type Branch = { starts: number[]; next?: Map<string, Branch> };

/** Finds phrases through a tree of the text's words, so that a search costs its matches rather than the text. */
export function createPhraseFinder(text: string): (phrase: string) => PhraseMatch[] {
  const tokens = tokenize(text);
  const words = tokens.map(({ folded }, at) => ({ stem: stemOf(folded), at })).filter(({ at }) => tokens[at]?.isWord);
  const root: Branch = { starts: words.map((_, index) => index) };
  let signs: Map<string | undefined, number[]> | undefined;
  const found = new Map<string, PhraseMatch[]>();

  function grow({ starts }: Branch, depth: number): Map<string, Branch> {
    // Only a text that repeats one run of words endlessly has more matches than this.
    const kept = starts.slice(0, Math.ceil((4 * words.length) / (depth + 1)));
    const groups = Map.groupBy(kept, (start) => words[start + depth]?.stem ?? "");
    return new Map(Array.from(groups, ([stem, group]) => [stem, { starts: group }]));
  }

  function startsOf(wanted: Token[]): number[] {
    let branch: Branch | undefined = root;
    for (const [depth, { folded }] of wanted.entries()) {
      branch.next ??= grow(branch, depth);
      branch = branch.next.get(stemOf(folded));
      if (!branch) return [];
    }
    return branch.starts;
  }

  function search(wanted: Token[]): PhraseMatch[] {
    const wantedWords = wanted.filter(({ isWord }) => isWord);
    const lead = wanted.findIndex(({ isWord }) => isWord);
    const isAt = (at: number) => wanted.every(({ folded }, offset) => tokens[at + offset]?.folded === folded);
    const match = (first = 0, last = 0, exact = true) => ({
      start: tokens[first]?.start ?? 0,
      end: tokens[last]?.end ?? 0,
      exact,
    });
    if (lead < 0) {
      signs ??= Map.groupBy(tokens.keys(), (at) => tokens[at]?.folded);
      const at = signs.get(wanted[0]?.folded)?.find(isAt);
      return at === undefined ? [] : [match(at, at + wanted.length - 1)];
    }

    const matches: PhraseMatch[] = [];
    for (const start of startsOf(wantedWords)) {
      const at = words[start]?.at ?? 0;
      if ((tokens[at]?.start ?? 0) < (matches.at(-1)?.end ?? 0)) continue;
      const candidate = isAt(at - lead)
        ? match(at - lead, at - lead + wanted.length - 1)
        : match(at, words[start + wantedWords.length - 1]?.at, false);
      if (!isFragment(text, candidate)) matches.push(candidate);
    }
    return matches;
  }

  // Phrases that differ only in how they are written get the very same list.
  return (phrase) => {
    const known = found.get(phrase);
    if (known) return known;
    const wanted = tokenize(phrase);
    const key = wanted.map(({ folded }) => folded).join(" ");
    const matches = found.get(key) ?? (wanted.length > 0 ? search(wanted) : []);
    found.set(key, matches).set(phrase, matches);
    return matches;
  };
}

/** The same for a noun's singular and its regular plural: box and boxes, battery and batteries, loaf and loaves. */
function stemOf(word: string): string {
  if (word.length < 3 || !/[seyv]$/.test(word)) return word;
  return word
    .replace(/(?<!s)s$/, "")
    .replace(/(?<=[sxzhoivf])e$/, "")
    .replace(/y$/, "i")
    .replace(/v$/, "f");
}
