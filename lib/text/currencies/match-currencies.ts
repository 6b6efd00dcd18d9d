import type { CurrencyMention } from "../money/amount";
import { fold } from "../normalise";
import { type Entry, getLexicon, type Needs, TOKEN } from "./currency-names";
import { NOUN_CODES, WORD_CODES } from "./everyday-names";

/** A spelling that can be a currency. Whether it is one here is for its surroundings to say. */
export type Candidate = CurrencyMention & { needs: Needs };

// In these scripts the next word follows with no space: "3,500円です".
const UNSPACED_UNIT = /^(?:円|元|원|บาท)/;

/** The longest known spelling at each place in a normalised text. */
export function matchCurrencies(text: string): Candidate[] {
  const { entries, beginnings } = getLexicon();
  const starts = new RegExp(TOKEN);
  const following = new RegExp(`([ \\u00a0]{0,2})(${TOKEN.source})`, "uy");
  const candidates: Candidate[] = [];

  for (let first = starts.exec(text); first; first = starts.exec(text)) {
    const start = first.index;
    const word = entries.has(first[0]) ? first[0] : (UNSPACED_UNIT.exec(first[0])?.[0] ?? first[0]);
    let key = fold(word);
    let end = start + word.length;
    let longest: Candidate | undefined;
    for (;;) {
      const entry = entries.get(key);
      if (entry) longest = toCandidate(entry, text.slice(start, end), start) ?? longest;
      following.lastIndex = end;
      const next = beginnings.has(key) ? following.exec(text) : null;
      if (!next) break;
      key += (next[1] ? " " : "") + fold(next[2] ?? "");
      end = following.lastIndex;
    }
    if (!longest) continue;
    candidates.push(longest);
    starts.lastIndex = Math.max(starts.lastIndex, longest.end);
  }
  return candidates;
}

function toCandidate({ form, codes, usual, needs, spelling }: Entry, written: string, start: number) {
  if (spelling && spelling !== written) return undefined;
  const end = start + written.length;
  return { start, end, form, codes, usual, needs: form === "code" && !spelling ? needsOfCode(written) : needs };
}

function needsOfCode(written: string): Needs {
  const code = written.toUpperCase();
  if (written === code) return NOUN_CODES.has(code) ? "price" : WORD_CODES.has(code) ? "number" : "nothing";
  return NOUN_CODES.has(code) ? "price" : WORD_CODES.has(code) ? "phrase" : "nothing";
}
