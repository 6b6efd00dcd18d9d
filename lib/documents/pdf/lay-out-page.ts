import { toFraction } from "../boxes";
import type { Box } from "../document";
import { joinSigns, shapeOf } from "../figures";
import type { DraftCell } from "../write-document";
import { toBlocks } from "./blocks";
import type { Glyph } from "./drawing";
import { heightOf, indexByHeight, intersect, type Rect, rotation, transformRect, widthOf } from "./geometry";
import { groupWords, rightToLeft, toTokens } from "./group-words";
import { type Phrase, type PrintedLine, toLines } from "./printed-line";
import { toWords, type Word } from "./words";

export type Page = { number: number; bounds: Rect; glyphs: Glyph[]; rules: Rect[] };

/** Text within this many degrees of level or upright is on a page that was scanned askew. */
const skew = 4;
/** Type this many times the usual size, lying over other words, is a watermark. */
const watermarkSize = 2.5;

/** A page's blocks in the order of reading. Stamps and notes that run another way follow the body, each by itself. */
export function layOutPage(page: Page): PrintedLine[][] {
  const byDirection = Map.groupBy(page.glyphs, ({ run: { angle } }) => {
    const square = Math.round(angle / 90) * 90;
    return Math.abs(angle - square) <= skew ? square % 360 : angle;
  });
  return [...byDirection]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([angle, glyphs], index) => {
      const frame = rotation(-angle);
      const rules = index === 0 ? page.rules.map((rule) => transformRect(frame, rule)) : [];
      const layers = liftWatermarks(toWords(glyphs, frame));
      return layers.flatMap((words) => toBlocks(toPhrases(words, rules, angle, page)));
    });
}

function liftWatermarks(words: Word[]): Word[][] {
  const usual = words.map(({ run }) => run.size).sort((a, b) => a - b)[words.length >> 1] ?? 0;
  const isLarge = ({ run }: Word) => run.size > usual * watermarkSize;
  if (!words.some(isLarge)) return [words];
  const inkOf = ({ left, right, y, run }: Word): Rect => ({ left, right, top: y - run.size * 0.65, bottom: y });
  const smallNear = indexByHeight(words.filter((word) => !isLarge(word)).map(inkOf));
  const liesOver = (ink: Rect) =>
    [0.1, 0.3, 0.5, 0.7, 0.9]
      .flatMap((share) => smallNear(ink.top + heightOf(ink) * share))
      .some((other) => widthOf(intersect(ink, other)) > 1 && heightOf(intersect(ink, other)) > 1);
  const marks = new Set(words.filter((word) => isLarge(word) && liesOver(inkOf(word))).map(({ run }) => run));
  return [words.filter(({ run }) => !marks.has(run)), words.filter(({ run }) => marks.has(run))];
}

function toPhrases(words: Word[], rules: Rect[], angle: number, { number, bounds }: Page): Phrase[] {
  const [toPage, sheet] = [rotation(angle), transformRect(rotation(-angle), bounds)];
  const across = (x: number) => toFraction((x - sheet.left) / widthOf(sheet));
  const levelRulesNear = indexByHeight(rules.filter((rule) => heightOf(rule) < 1));

  function boxOf(rect: Rect): Box {
    const { left, top, right, bottom } = intersect(transformRect(toPage, rect), bounds);
    const [x, width] = [left / bounds.right, (right - left) / bounds.right];
    const [y, height] = [top / bounds.bottom, (bottom - top) / bounds.bottom];
    return { page: number, x: toFraction(x), y: toFraction(y), width: toFraction(width), height: toFraction(height) };
  }

  function toPhrase(group: Word[], order: number): Phrase {
    const { y, run } = group.reduce((a, b) => (b.run.size > a.run.size ? b : a));
    const [left, right] = [group[0]?.left ?? 0, group.reduce((most, word) => Math.max(most, word.right), -Infinity)];
    const tokens = toTokens(group);
    let end = -1;
    const placed = tokens.map((token) => {
      const start = end + 1;
      end = start + token.text.length;
      return { start, end, box: boxOf({ ...token, top: y - run.size * 0.85, bottom: y + run.size * 0.22 }) };
    });
    const text = tokens.map((token) => token.text).join(" ");
    // A rule must lie between this line and where the line above would have its underline.
    const [from, to] = [y - run.size * 1.5, y - run.size * 0.6];
    const isUnderRule = [...levelRulesNear(from), ...levelRulesNear(to)].some(
      (rule) => rule.top > from && rule.top < to && rule.left < left + 1 && rule.right > right + 1,
    );
    return {
      ...{ text, shape: shapeOf(text), left, right, y, size: run.size, order, isUnderRule },
      style: `${run.font} ${run.size.toFixed(1)} ${run.colour}`,
      firstWordWidth: tokens[0] ? widthOf(tokens[0]) : 0,
      cell: { text, left: across(left), right: across(right), words: placed },
    };
  }

  const drawnAt = (group: Word[]) => group[0]?.order ?? 0;
  const phrases = groupWords(words, rules)
    .sort((a, b) => drawnAt(a) - drawnAt(b))
    .map(toPhrase);
  const joined = toLines(phrases).flatMap((line) => joinSigns(line.phrases, joinPhrases));
  const isMirrored =
    phrases.filter(({ text }) => rightToLeft.test(text)).length * 2 >
    phrases.filter(({ shape }) => shape === "words").length;
  return joined
    .sort((a, b) => a.order - b.order)
    .map((phrase, order) => ({ ...phrase, order, ...(isMirrored && { left: -phrase.right, right: -phrase.left }) }));
}

function joinPhrases(first: Phrase, second: Phrase): Phrase {
  const cell = joinCells([first.cell, second.cell]);
  return { ...first, text: cell.text, shape: "amount", right: second.right, cell };
}

const unspacedScript = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}ー]{2}$/u;

/** One cell from its parts, with a space between them unless their script is written without any. */
export function joinCells(parts: DraftCell[]): DraftCell {
  const whole = { text: "", left: 1, right: 0, words: [] as NonNullable<DraftCell["words"]> };
  for (const { text, left, right, words = [] } of parts) {
    if (whole.text && !unspacedScript.test(whole.text.slice(-1) + text.charAt(0))) whole.text += " ";
    const offset = whole.text.length;
    for (const word of words) whole.words.push({ ...word, start: word.start + offset, end: word.end + offset });
    whole.text += text;
    [whole.left, whole.right] = [Math.min(whole.left, left), Math.max(whole.right, right)];
  }
  return whole;
}
