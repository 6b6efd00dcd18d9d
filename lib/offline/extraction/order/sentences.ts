import { abbreviations, grammar } from "../text/english";
import { isCapitalised } from "../text/names";
import { isFigure, isNumber, isPrice, isWord, type Line, says, textOf, type Word } from "../text/words";

export type Sentence = { words: Word[]; line: number; isListed: boolean };

/** The sentences of the lines that are not wholly read yet. */
export function toSentences(all: Line[]): Sentence[] {
  const lines = unwrap(all.map(({ words }) => (words.every(({ isRead }) => isRead) ? [] : words)));
  // "(3) Cable" is a count, unless such numbers run 1, 2, 3.
  const bracketed = lines.filter((words) => says(words[0], "(") && isNumber(words[1]) && says(words[2], ")"));
  const isNumbering = bracketed.every((words, at) => words[1]?.text === String(at + 1));
  const counts = new Set(isNumbering ? [] : bracketed);

  return lines.flatMap((written, line) => {
    const body = counts.has(written)
      ? written.filter((_, at) => at !== 0 && at !== 2)
      : written.slice(bulletLength(written));
    // Lines that each begin or end with a count are a list, with or without bullets.
    const isRun = [opensWithCount, endsWithCount].some(
      (is) => is(written) && (is(lines[line - 1]) || is(lines[line + 1])),
    );
    const isListed = isRun || body.length < written.length;
    return splitAtStops(body).map((words, at) => ({ words, line, isListed: isListed && at === 0 }));
  });
}

function opensWithCount(words: Word[] = []): boolean {
  return isNumber(words[0]) && words.length < 9 && isWord(words[1]) && !words.some((word) => says(word, ","));
}

/** Only the first letter may be a capital, since "Galaxy Tab 9" is a name. */
export function endsWithCount(words: Word[] = []): boolean {
  return words.length < 9 && /^\p{L}[\p{Ll} ]+(?:[–—:-] )?\d{1,3} ?\p{Ll}*$/u.test(textOf(words));
}

/** How many words make the line's bullet or number: "-", "1.", "(a)", "Item 2:". */
function bulletLength(words: Word[]): number {
  const head = words.slice(0, 5);
  const bullet =
    /^(?:[-–—*+~•·▪◦‣●→✓☐] ?(?:\[ ?x?\] )?|\(?(?:\d{1,3}|[a-z]|[ivx]+)[.)-] |(?:Item|Line) \d+ ?[:.-] )/u.exec(
      textOf(head),
    );
  return bullet ? head.filter((_, at) => textOf(head.slice(0, at + 1)).length <= bullet[0].length).length : 0;
}

function splitAtStops(words: Word[]): Word[][] {
  const sentences: Word[][] = [[]];
  for (const [at, word] of words.entries()) {
    const [previous, next] = [words[at - 1], words[at + 1]];
    const isShortLabel = previous?.isKnown && previous.text.length < 5 && !says(previous, grammar, "each ea tax free");
    const isAbbreviation =
      (isShortLabel && !isCapitalised(next) && !isNumber(next)) ||
      says(previous, abbreviations) ||
      /^\p{L}$/u.test(previous?.text ?? "");
    const goesOn = next && (next.gap !== "space" || says(next, ": (") || (isFigure(next) && !words[at + 2]));
    if (says(word, "! ? 。") || (says(word, ".") && !goesOn && !(next && isAbbreviation))) sentences.push([]);
    else sentences.at(-1)?.push(word);
  }
  return sentences.filter(({ length }) => length > 0);
}

/** Mail programs break long lines, in the middle of an item too. Blank lines are dropped. */
function unwrap(lines: Word[][]): Word[][] {
  const joined: Word[][] = [];
  for (const [at, words] of lines.entries()) {
    const previous = lines[at - 1] ?? [];
    const [first, last] = [words[0], previous.at(-1)];
    if (!first) continue;
    const width = (last?.end ?? 0) - (previous[0]?.start ?? 0);
    const isProse = [previous, words].every(
      (line) => !bulletLength(line) && line.slice(1).every(({ gap }) => gap !== "cell"),
    );
    const isFull = width >= 50 && width <= 100 && isProse && !says(last, ". ! ? :");
    const runsOn = says(last, grammar, ",") || (isNumber(last) && isWord(first)) || isPrice(first);
    if (isFull && (runsOn || /^[\p{Ll}(]/u.test(first.text))) {
      first.gap = "space";
      joined.at(-1)?.push(...words);
    } else joined.push([...words]);
  }
  return joined;
}
