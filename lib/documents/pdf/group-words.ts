import { areTwoFigures, isCurrencySign, shapeOf, writeRaised } from "../figures";
import { type Across, indexByHeight, type Rect } from "./geometry";
import { tightestKerning, type Word, wordGap } from "./words";

// Distances, as shares of the font size.
const sameBaseline = 0.25;
const columnGap = 0.9;
/** A gap with no space drawn in it, on a page that draws its spaces, is a jump to another place. */
const jumpGap = 0.38;
const justifiedGap = 1.5;
const widestStretch = 3;

/** How many lines above and below may show where a line's columns are. */
const linesInSight = 4;
/** The most words that two headings which nearly touch have between them. */
const longestHeadings = 12;

/** Parts each printed line's words into those that belong together, from left to right. */
export function groupWords(words: Word[], rules: Rect[]): Word[][] {
  const uprightsNear = indexByHeight(rules.filter(({ left, right }) => right - left < 1));
  const printed = toPrintedLines(words);
  const drawsSpaces = mostlyDrawsSpaces(printed);
  const stretched = new Set(printed.flatMap(findStretched));
  // Where jumps on several lines land at the same place, a column begins.
  const landings = Map.groupBy(
    printed.flatMap((line) => line.filter((word, at) => isJump(line[at - 1], word))),
    ({ left }) => Math.round(left),
  );

  function isParted(before: Word, word: Word): boolean {
    const gap = gapBetween(before, word);
    if (gap < tightestKerning) return true;
    const [first, second] = [textOf(before), textOf(word)];
    if (gap < wordGap / 2) return shapeOf(first) === "amount" && shapeOf(second) === "amount" && !word.isRaised;
    const middle = word.y - word.run.size / 3;
    const isRuled = uprightsNear(middle).some(
      ({ left, top, bottom }) => left > before.right - 1 && left < word.left + 1 && top < middle && middle < bottom,
    );
    if (isRuled) return true;

    if (stretched.has(word)) return false;
    if (isOneSpace(before, word)) return gap > justifiedGap;
    const isProse = /[\p{L},]$/u.test(first) && /^\p{Ll}/u.test(second);
    if (before.spaces === 1 && isProse) return gap > justifiedGap;
    if (before.spaces > 0 || gap < wordGap) return gap > columnGap;

    if (areTwoFigures(first, second) || gap > columnGap) return true;
    if (!drawsSpaces || before.run === word.run) return false;
    if (/\d$/.test(first) && /^\d/.test(second)) return !word.isRaised;
    const isBesideFigure = shapeOf(first) !== "words" || shapeOf(second) !== "words" || isCurrencySign(first);
    return isJump(before, word) && (isBesideFigure || (landings.get(Math.round(word.left))?.length ?? 0) > 2);
  }

  const lines = printed.map((line) =>
    splitAtBars(line)
      .flatMap((part) => splitWhere(part, isParted))
      .flatMap(splitFigures),
  );
  return lines.flatMap((line, index) => {
    const near = lines.slice(Math.max(0, index - linesInSight), index + linesInSight + 1);
    return line.flatMap((group) => splitWhere(group, (before, word) => followsColumns(group, before, word, near)));
  });
}

function toPrintedLines(words: Word[]): Word[][] {
  const byHeight = (a: Word, b: Word) => a.y - b.y;
  const lines: Word[][] = [];
  for (const word of lowerRaised(words.toSorted(byHeight)).sort(byHeight)) {
    const line = lines.at(-1);
    const first = line?.[0];
    if (first && word.y - first.y <= Math.min(first.run.size, word.run.size) * sameBaseline) line.push(word);
    else lines.push([word]);
  }
  return lines.map((line) => line.sort((a, b) => a.left - b.left));
}

/** Brings small raised type, such as cents or a footnote's mark, down to the baseline of the word that it touches. */
function lowerRaised(sorted: Word[]): Word[] {
  const mostLookedAt = 120;
  return sorted.map((word, index) => {
    if (word.letters.length > 3) return word;
    for (let at = index + 1; at < index + mostLookedAt; at++) {
      const host = sorted[at];
      if (!host || host.y - word.y > word.run.size * 2) break;
      const lift = (host.y - word.y) / host.run.size;
      const gap = Math.max(word.left - host.right, host.left - word.right) / host.run.size;
      if (word.run.size < host.run.size * 0.87 && lift > 0.12 && lift < 0.65 && Math.abs(gap) < 0.3) {
        return { ...word, y: host.y, isRaised: true };
      }
    }
    return word;
  });
}

/** Some programs place each word and draw no space between them, so that a gap without one means nothing. */
function mostlyDrawsSpaces(lines: Word[][]): boolean {
  const beforeGaps = lines.flatMap((line) =>
    line.filter((word, at) => {
      const next = line[at + 1];
      return next && gapBetween(word, next) >= wordGap && gapBetween(word, next) < columnGap;
    }),
  );
  return beforeGaps.filter(({ spaces }) => spaces > 0).length * 2 >= beforeGaps.length;
}

/** The words after a space that was widened to justify its line, as the space beside it was by just as much. */
function findStretched(line: Word[]): Word[] {
  const gapBefore = (at: number) => {
    const [before, word] = [line[at - 1], line[at]];
    const isProse = before?.spaces === 1 && word && /\p{L}/u.test(textOf(before)) && /^\p{L}/u.test(textOf(word));
    return isProse && gapBetween(before, word) < widestStretch ? gapBetween(before, word) : Number.NaN;
  };
  const gaps = line.map((_, at) => gapBefore(at));
  return line.filter((_, at) =>
    [gaps[at - 1], gaps[at + 1]].some((gap) => Math.abs(Number(gap) - Number(gaps[at])) < 0.01),
  );
}

/** A table that was typed, with bars between its columns. A bar or two may be part of a name. */
function splitAtBars(line: Word[]): Word[][] {
  const isBar = (word: Word) => word.letters.length === 1 && /[|│]/.test(textOf(word));
  if (line.filter(isBar).length < 3 && !line.slice(0, 1).some(isBar)) return [line];
  return splitWhere(line, isBar)
    .map((part) => part.filter((word) => !isBar(word)))
    .filter((part) => part.length > 0);
}

/** Figures with only a space between them, where nothing else is in the group. */
function splitFigures(group: Word[]): Word[][] {
  if (group.length < 2 || group.some((word) => shapeOf(textOf(word)) === "words" && !isCurrencySign(textOf(word))))
    return [group];
  return splitWhere(group, (before, word) => !word.isRaised && areTwoFigures(textOf(before), textOf(word)));
}

/** Whether the lines nearby show that a narrow gap in a group lies between two columns. */
function followsColumns(group: Word[], before: Word, word: Word, near: Word[][][]): boolean {
  const gap = gapBetween(before, word);
  const areDigits = /\d$/.test(textOf(before)) && /^\d/.test(textOf(word));
  if (gap < wordGap || (isOneSpace(before, word) && !areDigits)) return false;
  const isWide = gap > jumpGap && !isOneSpace(before, word);
  const meets = (a: number, b: number) => Math.abs(a - b) < 0.3;

  let alignedStarts = 0;
  return near.some((line) => {
    const at = firstEndingAfter(line, word.left);
    const [firstWords, secondWords] = [line[at - 1] ?? [], line[at] ?? []];
    const [first, second, own] = [extentOf(firstWords), extentOf(secondWords), extentOf(group)];
    if (secondWords === group || !(second.left >= before.right)) return false;
    if (isWide && meets(second.left, word.left) && ++alignedStarts > 1) return true;

    const standsOverBoth = own.left < first.right && second.left < own.right && first.right <= word.left;
    const isApart =
      isWide ||
      (group.length <= longestHeadings &&
        before.run !== word.run &&
        !isOneSpace(before, word) &&
        mostlyDrawsSpaces([group]));
    if (
      isApart &&
      standsOverBoth &&
      shapeOf(secondWords.map(textOf).join(" ")) !== "words" &&
      !/\d/.test(textOf(before) + textOf(word))
    )
      return true;
    const fitsFirst = meets(first.left, own.left) || meets(first.right, before.right);
    return fitsFirst && (meets(second.left, word.left) || (areDigits && meets(second.right, word.right)));
  });
}

/** Not a number for no words, so that it compares as false with everything. */
function extentOf(words: Word[]): Across {
  return { left: words[0]?.left ?? Number.NaN, right: words.at(-1)?.right ?? Number.NaN };
}

function firstEndingAfter(line: Word[][], x: number): number {
  let [low, high] = [0, line.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((line[middle]?.at(-1)?.right ?? x) <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

function splitWhere(words: Word[], isParted: (before: Word, word: Word) => boolean): Word[][] {
  const groups: Word[][] = [];
  for (const word of words) {
    const group = groups.at(-1);
    const before = group?.at(-1);
    if (group && before && !isParted(before, word)) group.push(word);
    else groups.push([word]);
  }
  return groups;
}

function isJump(before: Word | undefined, word: Word): boolean {
  if (!before || before.spaces > 0) return false;
  // In type of one width, a space that is not drawn is as wide as a letter.
  const isSpaceWide = Math.abs(word.left - before.right - (word.right - word.left) / word.letters.length) < 0.05;
  return gapBetween(before, word) > jumpGap && !isSpaceWide;
}

function isOneSpace(before: Word, word: Word): boolean {
  return before.spaces === 1 && Math.abs(word.left - before.end) < word.run.size * 0.1;
}

const textOf = ({ letters }: Word) => letters.join("");

function gapBetween(before: Word, word: Word): number {
  return (word.left - before.right) / Math.max(before.run.size, word.run.size);
}

/** A word as it is read. */
export type Token = { text: string; left: number; right: number };

/** A group's words in the order of reading. Those that touch become one. */
export function toTokens(group: Word[]): Token[] {
  const touching = splitWhere(group, (before, word) => {
    const isSpaced = before.spaces > 0 && gapBetween(before, word) > wordGap / 3;
    return !word.isRaised && (isSpaced || gapBetween(before, word) >= wordGap);
  });
  const tokens = touching.map((parts) => {
    const letters: string[] = [];
    for (const part of parts) {
      if (!part.isRaised) for (const letter of part.letters) letters.push(letter);
      else letters.push(writeRaised(letters.slice(-20).join(""), textOf(part)));
    }
    const text = inReadingOrder(letters, (letter) => letter).join("");
    return { text, left: parts[0]?.left ?? 0, right: parts.at(-1)?.right ?? 0 };
  });
  const read = inReadingOrder(tokens, ({ text }) => text);
  // Among letters that are read from the right, a bracket may be named for its shape and not for its meaning.
  const whole = read.map(({ text }) => text).join(" ");
  if (!rightToLeft.test(whole) || !/^[^(]*\).*\(/.test(whole.slice(0, 500))) return read;
  return read.map((token) => ({
    ...token,
    text: token.text.replace(/[()]/g, (bracket) => (bracket === "(" ? ")" : "(")),
  }));
}

export const rightToLeft = /[\p{Script=Hebrew}\p{Script=Arabic}](?<!\p{N})/u;

/** Hebrew and Arabic are read from the right, but numbers and Latin words among them still from the left. */
function inReadingOrder<T>(shown: T[], textOf: (part: T) => string): T[] {
  const isReversed = (part: T) => rightToLeft.test(textOf(part));
  if (!shown.some(isReversed)) return shown;
  const isForward = (part?: T) => part !== undefined && !isReversed(part) && /[\p{L}\p{N}]/u.test(textOf(part));
  const runs: T[][] = [];
  let isInRun = false;
  for (const [index, part] of shown.entries()) {
    // Punctuation goes with a number only from within it, as a decimal point does.
    const goesForward: boolean = isForward(part) || (isInRun && !isReversed(part) && isForward(shown[index + 1]));
    if (goesForward && isInRun) runs.at(-1)?.push(part);
    else runs.push([part]);
    isInRun = goesForward;
  }
  return runs.reverse().flat();
}
