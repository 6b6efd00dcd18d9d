import type { Glyph, Run } from "./drawing";
import type { Matrix } from "./geometry";

/** A font shares one glyph between these radicals and their ideographs, and Unicode has no normal form that joins them. */
const ideographs = new Map(
  "⺠民 ⻁虎 ⻄西 ⻅见 ⻆角 ⻉贝 ⻋车 ⻑長 ⻓长 ⻔门 ⻘青 ⻙韦 ⻚页 ⻛风 ⻜飞 ⻝食 ⻢马 ⻣骨 ⻤鬼 ⻥鱼 ⻦鸟 ⻧卤 ⻨麦 ⻩黄 ⻫斉 ⻬齐 ⻭歯 ⻮齿 ⻯竜 ⻰龙 ⻲亀 ⻳龟 ⺟母"
    .split(" ")
    .map((pair) => [pair.charAt(0), pair.charAt(1)]),
);

/** Glyphs that were drawn in turn and touch, in a frame where the writing runs from left to right. */
export type Word = {
  /** From left to right, whatever the script. A letter's accents are in the same entry. */
  letters: string[];
  left: number;
  right: number;
  /** The baseline. */
  y: number;
  run: Run;
  /** Its place in the order of drawing. */
  order: number;
  /** How many spaces were drawn straight after it. */
  spaces: number;
  /** Where those spaces end. */
  end: number;
  isRaised?: boolean;
};

// Distances, as shares of the font size.
export const wordGap = 0.18;
export const tightestKerning = -0.2;
const overprintOffset = 0.12;

const shortestLeader = 5;

/** Accents that are drawn as characters of their own, and the combining mark that each stands for. */
const accents = new Map(
  Object.entries({
    "`": "\u0300",
    "´": "\u0301",
    "^": "\u0302",
    ˆ: "\u0302",
    "~": "\u0303",
    "˜": "\u0303",
    "¯": "\u0304",
    "˘": "\u0306",
    "˙": "\u0307",
    "¨": "\u0308",
    "˚": "\u030a",
    "˝": "\u030b",
    ˇ: "\u030c",
    "¸": "\u0327",
    "˛": "\u0328",
  }),
);

/** `frame` turns the page so that these glyphs are upright. */
export function toWords(drawn: Glyph[], [a, b, c, d]: Matrix): Word[] {
  const upright = drawn.map(({ text, x, y, width, run }) => ({
    text: spell(text),
    x: a * x + c * y,
    y: b * x + d * y,
    width,
    run,
  }));
  const words: Word[] = [];
  const glyphs = dropLeaders(placeAccents(dropOverprints(upright)));
  for (const [at, { text, x, y, width, run }] of glyphs.entries()) {
    const word = words.at(-1);
    const gap = word ? (x - word.right) / run.size : 0;
    const isLevel = word && Math.abs(y - word.y) < run.size * 0.1;
    if (!text.trim()) {
      if (!word || !isLevel || !text || gap < -1) continue;
      word.spaces++;
      word.end = x + width;
    } else if (word && isLevel && touches(word, gap, run) && !followsCents(word, glyphs, at, gap)) {
      word.letters.push(text);
      word.end = word.right = Math.max(word.right, x + width);
      word.spaces = 0;
    } else
      words.push({
        letters: [text],
        left: x,
        right: x + width,
        end: x + width,
        y,
        run,
        order: words.length,
        spaces: 0,
      });
  }
  return closeUpSpacedType(words);
}

function touches(word: Word, gap: number, run: Run): boolean {
  // A space that the next letter is drawn over is not seen.
  const widest = word.spaces > 0 ? wordGap / 3 : wordGap;
  return gap > tightestKerning && gap < widest && Math.abs(run.size - word.run.size) < run.size * 0.1;
}

/** Amounts that are too wide for their columns run into each other, but seldom to a hair's breadth. */
function followsCents({ letters }: Word, glyphs: Glyph[], at: number, gap: number): boolean {
  const mark = Math.abs(gap) > 0.01 ? /\d([.,])\d\d$/.exec(letters.slice(-4).join(""))?.[1] : undefined;
  // Two amounts have the same decimal mark, where the "6,27" and "8.50" of "6,278.50" have not.
  const next =
    mark &&
    glyphs
      .slice(at, at + 16)
      .map(({ text }) => text)
      .join("");
  return mark !== undefined && /^\d[\d.,' ]*?([.,])\d\d(?!\d)/.exec(next ?? "")?.[1] === mark;
}

/** A glyph's text in ordinary characters. Icons, which are private characters, have none. */
function spell(text: string): string {
  if (text.length === 1 && text >= " " && text <= "~") return text;
  return (
    text
      // Many fonts keep these two ligatures at private code points.
      .replaceAll("\uF001", "fi")
      .replaceAll("\uF002", "fl")
      // Ligatures, the shapes of Arabic letters, and radicals that fonts use for the same Chinese character.
      .replace(/[\uFB00-\uFDFF\uFE70-\uFEFC\u2F00-\u2FDF]/g, (form) => form.normalize("NFKC"))
      .replace(/[\u2E80-\u2EF3]/g, (radical) => ideographs.get(radical) ?? radical)
      .replaceAll("\u00AD", "-")
      .replace(/\s/g, " ")
      .replace(/[\p{Cc}\p{Cf}\p{Co}\uFFFD]/gu, "")
      .toWellFormed()
  );
}

/** Bold type and shadows are often made by printing the same glyph again, slightly to one side. */
function dropOverprints(glyphs: Glyph[]): Glyph[] {
  const square = 8;
  const printed = new Map<number, Glyph[]>();
  const squareOf = (at: number) => Math.floor(at / square);
  return glyphs.filter((glyph) => {
    const { text, x, y, width, run } = glyph;
    const reach = Math.min(run.size * overprintOffset, square / 2);
    const keyOf = (column: number, row: number) => ((text.charCodeAt(0) || 0) * 4096 + column) * 4096 + row;
    const isTwin = (other: Glyph) =>
      other.text === text && Math.abs(other.x - x) <= Math.min(reach, width / 2) && Math.abs(other.y - y) <= reach;
    for (let column = squareOf(x - reach); column <= squareOf(x + reach); column++) {
      for (let row = squareOf(y - reach); row <= squareOf(y + reach); row++) {
        if (width > 0 && printed.get(keyOf(column, row))?.some(isTwin)) return false;
      }
    }
    const key = keyOf(squareOf(x), squareOf(y));
    printed.set(key, [glyph, ...(printed.get(key) ?? []).slice(0, 7)]);
    return true;
  });
}

/** Puts each accent on the letter that it is drawn over, whether it came before that letter or after. */
function placeAccents(glyphs: Glyph[]): Glyph[] {
  const placed: Glyph[] = [];
  for (const [index, glyph] of glyphs.entries()) {
    const isCombining = glyph.text >= "\u0300" && /^\p{Mn}+$/u.test(glyph.text);
    const mark = isCombining ? glyph.text : accents.get(glyph.text);
    const base = mark && baseOf(glyph, isCombining, placed.at(-1), glyphs[index + 1]);
    if (base) base.text = (base.text.replace("ı", "i") + mark).normalize();
    else placed.push(glyph);
  }
  return placed;
}

function baseOf(accent: Glyph, isCombining: boolean, before?: Glyph, after?: Glyph): Glyph | undefined {
  if (isCombining && accent.width < accent.run.size * 0.1) return before?.text.trim() ? before : undefined;
  const middle = accent.x + accent.width / 2;
  const isUnder = (letter?: Glyph) =>
    letter &&
    /^\p{L}/u.test(letter.text) &&
    letter.x < middle &&
    middle < letter.x + letter.width &&
    Math.abs(letter.y - accent.y) < accent.run.size * 0.6;
  return [after, before].find(isUnder) ?? (isCombining ? before : undefined);
}

/** A row of dots that leads to a figure, or a line of underscores to write on, is a gap. */
function dropLeaders(glyphs: Glyph[]): Glyph[] {
  const kept: Glyph[] = [];
  let repeats = 0;
  for (const [index, glyph] of glyphs.entries()) {
    kept.push(glyph);
    repeats = glyph.text === "." || glyph.text === "_" ? repeats + 1 : 0;
    if (glyphs[index + 1]?.text === glyph.text) continue;
    if (repeats >= shortestLeader) kept.length -= repeats;
    repeats = 0;
  }
  return kept;
}

/** A heading such as I N V O I C E is one word: single letters, evenly set apart. */
function closeUpSpacedType(words: Word[]): Word[] {
  const drawsSpaces = words.some(({ spaces }) => spaces > 0);
  const isLetter = ({ letters }: Word) => letters.length === 1 && /[\p{Lu}\p{Ll}]/u.test(letters.join(""));
  const gapBefore = (word: Word, last: Word) => (word.left - last.right) / word.run.size;
  const groups: Word[][] = [];
  for (const word of words) {
    const group = groups.at(-1) ?? [];
    const [first, second = word, last] = [group[0], group[1], group.at(-1)];
    const gap = last && Math.abs(last.y - word.y) < 0.1 ? gapBefore(word, last) : 0;
    const isEven = first && Math.abs(gap - gapBefore(second, first)) < 0.15;
    const areLetters = last && last.spaces <= 1 && gap < 0.7 && isLetter(last) && isLetter(word);
    // Where spaces are drawn, a narrow gap without one parts nothing, even between digits.
    const isTracked =
      drawsSpaces && last?.spaces === 0 && gap < 0.35 && last.letters.length === 1 && word.letters.length === 1;
    if (gap > 0 && isEven && (areLetters || isTracked)) group.push(word);
    else groups.push([word]);
  }
  return groups.flatMap((group) => {
    const [first, last] = [group[0], group.at(-1)];
    if (!first || !last || group.length < (first.spaces > 0 ? 5 : drawsSpaces ? 2 : 3)) return group;
    return {
      ...first,
      letters: group.flatMap(({ letters }) => letters),
      right: last.right,
      end: last.end,
      spaces: last.spaces,
    };
  });
}
