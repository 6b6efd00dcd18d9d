import { type Span, spansMatching } from "@/lib/text/spans";
import { isTabular, type Line } from "./layout";
import type { Source } from "./source";
import { means, termBefore, textOf } from "./words";

const abbreviations = new Set(
  "no nos nr cat ord ea pc pcs qty art ref réf approx inc incl excl ex inkl zzgl mwst st stk rs rp fr mr mrs ms dr lbs oz".split(
    " ",
  ),
);

/** A mail program breaks lines at about this length. */
const wrapsAt = { least: 55, most: 100 };

/** A table's row is one sentence. Prose is cut at its full stops, and not where it was only wrapped. */
export function findSentences(source: Source): Span[] {
  const { lines } = source.layout;
  const sentences: Span[] = [];
  let start: number | undefined;
  for (const line of lines) {
    start ??= line.start;
    for (const stop of isTabular(line) ? [] : stopsIn(source, line)) {
      sentences.push({ start, end: stop });
      start = stop + 1;
    }
    if (runsOn(source, line, lines[line.at + 1])) continue;
    if (start < line.end) sentences.push({ start, end: line.end });
    start = undefined;
  }
  return sentences;
}

function stopsIn(source: Source, line: Line): number[] {
  const written = textOf(source, line);
  return spansMatching(written, /(?<!\.|\. )[.!?](?= (?![.:]))|[。！？]/g).flatMap(({ start }) => {
    const lastWord = /\p{L}*$/u.exec(written.slice(Math.max(0, start - 8), start))?.[0] ?? "";
    const isListNumber = start < 12 && /^\s*\d+$/.test(written.slice(0, start));
    return isListNumber || lastWord.length === 1 || abbreviations.has(lastWord.toLowerCase()) || lastWord.endsWith("nr")
      ? []
      : [line.start + start];
  });
}

function runsOn(source: Source, line: Line, next: Line | undefined): boolean {
  if (!next || next.opensBlock || isTabular(line) || isTabular(next)) return false;
  const [words, following] = [textOf(source, line).trimEnd(), textOf(source, next)];
  if (/^[-*•]/.test(words) || /^[-*•]/.test(following) || /[.:!?]$/.test(words)) return false;

  const end = line.start + words.length;
  const count = /(?<= )\d{1,4}(?: ?x)?$/.exec(words.slice(-8))?.[0] ?? "";
  const last = termBefore(source, end - count.length)?.concepts;
  if (count && means(last, "request", "and") && !means(last, "order")) return true;
  if (words.length < wrapsAt.least || words.length > wrapsAt.most) return false;
  return (
    /^[\p{Ll}(]/u.test(following) ||
    /(?:[,(@]|, \w+|[a-z] \d{1,4})$/.test(words) ||
    means(last, "filler", "and", "article", "to")
  );
}
