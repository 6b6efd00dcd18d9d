import type { Span } from "@/lib/text/spans";
import type { CurrencyMention, Numeral } from "../money/amount";
import { endsPhrase } from "../money/around";
import { type Setting, standsAsMoney } from "../money/stands-as-money";
import type { Candidate } from "./match-currencies";

const JOINER = /^[ =?]*(?:to|in|into|vs?\.?|versus|against|per|\/|-|->|→)?[ =?]*$/i;

type Found = { text: string; candidates: Candidate[]; numerals: Numeral[]; expectMoney: boolean };

/** Keeps the candidates that their surroundings, or the rest of the text, show to be money. */
export function confirmCurrencies({ text, candidates, numerals, expectMoney }: Found): CurrencyMention[] {
  if (candidates.length === 0) return [];
  const byStart = new Map(numerals.filter(({ form }) => form !== "words").map((numeral) => [numeral.start, numeral]));
  const byEnd = new Map(numerals.map((numeral) => [numeral.end, numeral]));
  const hasMoney = expectMoney || candidates.some(({ needs }) => needs === "nothing");
  const written = ({ start, end }: Span) => text.slice(start, end);

  const settings = candidates.map((candidate): Setting => {
    let [from, to] = [candidate.start, candidate.end];
    while (candidate.start - from < 3 && " \u00a0\t".includes(text[from - 1] ?? "?")) from--;
    while (to - candidate.end < 20 && " \u00a0\t:-".includes(text[to] ?? "?")) to++;
    const before = byEnd.get(from);
    // "A" counts one of a name ("a pound"), but not of a sign ("an RS-232 cable").
    const left = before?.unpriced === null && candidate.form !== "name" ? undefined : before;
    return { text, candidate, left, right: byStart.get(to), hasMoney, expectMoney };
  });
  const standing = settings.map(standsAsMoney);
  // "Total: PEN 30.00" shows what "PEN 12.50" means further up.
  const established = new Set(
    candidates.filter(({ needs, form }, at) => (needs === "price" || form === "code") && standing[at]).map(written),
  );

  /** "USD to TRY" and "won/yen". */
  function isPairedWith(candidate: Candidate, at: number): boolean {
    const other = candidates[at];
    if (!other || !standing[at] || /^(?:.{1,2}|[Aa]ll)$/.test(written(candidate))) return false;
    const [from, to] = [Math.min(candidate.end, other.end), Math.max(candidate.start, other.start)];
    if (to - from > 12 || (candidate.needs === "price" && text.slice(from, to).trim() === "")) return false;
    return JOINER.test(text.slice(from, to)) && endsPhrase(text, Math.max(candidate.end, other.end));
  }

  return settings
    .filter(({ candidate, left, right }, at) => {
      if (standing[at] || ((left || right) && established.has(written(candidate)))) return true;
      return isPairedWith(candidate, at - 1) || isPairedWith(candidate, at + 1);
    })
    .map(({ candidate: { start, end, form, codes, usual } }) => ({ start, end, form, codes, usual }));
}
