import { type Across, overlaps, widthOf } from "./geometry";
import {
  deepestHeader,
  isAmount,
  isFigure,
  isHeaderOf,
  isItemRow,
  mostColumns,
  type Phrase,
  type PrintedLine,
  spaceBetween,
  toLines,
} from "./printed-line";

// Distances, as shares of the font size.
const narrowestGutter = 0.8;
const sectionSpace = 2.2;
const paragraphSpace = 0.8;
const farthestValue = 10;

// These bound the search, so that its cost stays linear on any page.
const mostLines = 80;
const mostGutters = 6;
const mostDepth = 6;

/** The lines from `start` to just before `end`, which all leave the gutter clear. */
type Stretch = { start: number; end: number; gutter: Across };

/** A line's phrases on each side of a gutter. */
type Halves = { left: Phrase[]; right: Phrase[] };

/**
 * Puts a page's phrases in the order of reading. It goes down the page, and where a white gutter has a block on each side,
 * as with two addresses, it reads one and then the other. The gutters of a table, or between labels and values, part nothing.
 */
export function toBlocks(phrases: Phrase[], depth = 0): PrintedLine[][] {
  const lines = toLines(phrases);
  if (depth > mostDepth) return [lines];
  const inTable = findTableLines(lines);
  const blocks: PrintedLine[][] = [];
  let kept: Stretch[] = [];
  let done = 0;

  for (let at = 0; at < lines.length; at++) {
    kept = kept.filter(({ end }) => end > at);
    for (const gutter of guttersAt(lines, at)) {
      if (kept.some((stretch) => overlaps(stretch.gutter, gutter))) continue;
      const from = { start: at, end: at, gutter };
      const sidebar = findSidebar(lines, from, done);
      const stretch = sidebar ?? follow(lines, from, done, (line, halves) => reachesAcross(halves, inTable.has(line)));
      const halves = halvesOf(lines, stretch);
      const [left, right] = [halves.flatMap((half) => half.left), halves.flatMap((half) => half.right)];
      if (!standSideBySide(left, right)) continue;
      if (!sidebar && !areBlocks(halves)) {
        kept.push(stretch);
        continue;
      }
      blocks.push(lines.slice(done, stretch.start), ...toBlocks(left, depth + 1), ...toBlocks(right, depth + 1));
      done = stretch.end;
      at = done - 1;
      break;
    }
  }
  return [...blocks, lines.slice(done)].filter((block) => block.length > 0);
}

/** The rows of tables, their headers, and the lines that hang close to either. */
function findTableLines(lines: PrintedLine[]): Set<PrintedLine> {
  const found = new Set<PrintedLine>();
  for (const [at, line] of lines.entries()) {
    const isHeader = headsRow(line, lines.slice(at + 1, at + deepestHeader));
    if (!isHeader && !isItemRow(line.phrases)) continue;
    found.add(line);
    for (const step of [-1, 1]) {
      const widest = isHeader && step < 0 ? paragraphSpace / 3 : paragraphSpace;
      for (let next = at + step; Math.abs(next - at) < 8; next += step) {
        const [near, far] = [lines[next - step], lines[next]];
        if (!near || !far || hasAmount(far)) break;
        if ((step > 0 ? spaceBetween(near, far) : spaceBetween(far, near)) > widest) break;
        found.add(far);
      }
    }
  }
  return found;
}

const hasAmount = (line: PrintedLine) => line.phrases.some(isAmount);

/** Whether a line is the header of the first row among those below it. */
function headsRow(line: PrintedLine, below: PrintedLine[]): boolean {
  const at = below.findIndex((one) => hasAmount(one) || isItemRow(one.phrases));
  const row = below[at];
  if (!row || !isHeaderOf(line, row)) return false;
  if (line.phrases.length === 2) return at === 0;
  return row.phrases.length > 1 && below.slice(0, at).every(({ phrases }) => phrases.length < line.phrases.length);
}

/** The widest gaps in a line. The next line counts too, since blocks side by side need not share baselines. */
function guttersAt(lines: PrintedLine[], at: number): Across[] {
  const phrases = lines.slice(at, at + 2).flatMap((line) => line.phrases);
  if (phrases.length > mostColumns) return [];
  const gaps: Across[] = [];
  let reach: number | undefined;
  for (const { left, right, size } of phrases.sort((a, b) => a.left - b.left)) {
    if (reach !== undefined && left - reach >= size * narrowestGutter) gaps.push({ left: reach, right: left });
    reach = Math.max(reach ?? right, right);
  }
  return gaps.sort((a, b) => widthOf(b) - widthOf(a)).slice(0, mostGutters);
}

/** Follows a gutter down the page, and then up as far as `first`, until a line crosses it or a section ends. */
function follow(
  lines: PrintedLine[],
  from: Stretch,
  first: number,
  crosses: (line: PrintedLine, halves: Halves) => boolean,
): Stretch {
  let { start, end, gutter } = from;
  function passes(line: PrintedLine): boolean {
    const narrowed = line.phrases.reduce(narrow, gutter);
    if (widthOf(narrowed) < Math.min(line.size, 12) * narrowestGutter) return false;
    if (crosses(line, halve(line, narrowed))) return false;
    gutter = narrowed;
    return true;
  }
  for (; end - start < mostLines; end++) {
    const [above, line] = [lines[end - 1], lines[end]];
    if (!line) break;
    const isNewSection = above && end > start && spaceBetween(above, line) > sectionSpace;
    if ((isNewSection && !goesOnDown(lines.slice(start, end), line, gutter)) || !passes(line)) break;
  }
  for (; end > start && start > first && end - start < mostLines; start--) {
    const [line, below] = [lines[start - 1], lines[start]];
    if (!line || !below || spaceBetween(line, below) > paragraphSpace * 1.5 || !passes(line)) break;
  }
  return { start, end, gutter };
}

/** A column of words that was drawn in one go, beside a table that has its own names and keeps its own lines. */
function findSidebar(lines: PrintedLine[], from: Stretch, first: number): Stretch | undefined {
  let [lastLeft, firstRight] = [-1, Infinity];
  const stretch = follow(lines, from, first, (_, { left, right }) => {
    lastLeft = left.reduce((last, { order }) => Math.max(last, order), lastLeft);
    firstRight = right.reduce((least, { order }) => Math.min(least, order), firstRight);
    return lastLeft > firstRight || left.some(isAmount);
  });
  const halves = halvesOf(lines, stretch);
  const lefts = halves.filter(({ left }) => left.length > 0);
  const rows = halves.filter(({ right }) => isItemRow(right));
  const hasNames =
    halves.filter(({ right }) => right.slice(0, 1).some((phrase) => !isFigure(phrase))).length > rows.length;
  const isLevel = lefts.every(({ left, right }) => Math.abs((left[0]?.y ?? 0) - (right[0]?.y ?? 0)) < 0.5);
  return lefts.length > 3 && rows.length > 1 && hasNames && !isLevel ? stretch : undefined;
}

function halvesOf(lines: PrintedLine[], { start, end, gutter }: Stretch): Halves[] {
  return lines.slice(start, end).map((line) => halve(line, gutter));
}

/** Whether the left side was drawn on down to this line before the right side was begun, which makes it one block. */
function goesOnDown(above: PrintedLine[], line: PrintedLine, gutter: Across): boolean {
  const right = above.flatMap((one) => halve(one, gutter).right);
  const { left } = halve(line, gutter);
  return right.length > 0 && left.length > 0 && isDrawnBefore(left, right);
}

/** What is left of a gutter beside a phrase: the wider part, if the phrase stands within it. */
function narrow(gutter: Across, phrase: Across): Across {
  if (!overlaps(gutter, phrase)) return gutter;
  const [before, after] = [
    { left: gutter.left, right: phrase.left },
    { left: phrase.right, right: gutter.right },
  ];
  return widthOf(before) > widthOf(after) ? before : after;
}

function halve({ phrases }: PrintedLine, gutter: Across): Halves {
  return {
    left: phrases.filter(({ left }) => left < gutter.left),
    right: phrases.filter(({ left }) => left >= gutter.left),
  };
}

const endsAsLabel = ({ text }: Phrase) => /[:：]$/.test(text);
const beginsWithLabel = ({ text }: Phrase) => /^[^\d:：]{2,40}[:：](?!\/)/.test(text);
const hasDigit = ({ text }: Phrase) => /\d/.test(text);
const isValue = (phrase: Phrase) => isFigure(phrase) || (hasDigit(phrase) && !/[\s@:]/.test(phrase.text));
const stepsApart = (a: Phrase, b: Phrase) => Math.abs(a.order - b.order);

/** Whether a line plainly goes on across the gutter, as a table's row does, or a label to its value. */
function reachesAcross({ left, right }: Halves, isInTable: boolean): boolean {
  const [before, after] = [left.at(-1), right[0]];
  if (!after) return false;
  if (isInTable && isFigure(after)) return true;
  if (!before) return false;
  const isTotal = (side: Phrase[]) => side.map(({ shape }) => shape).join() === "words,amount";
  if (isTotal(left) && isTotal(right)) return false;
  if (isInTable) return stepsApart(before, after) <= deepestHeader && !endsAsLabel(after);
  if (stepsApart(before, after) > 1 || beginsWithLabel(after)) return false;
  return isAmount(after) || (endsAsLabel(before) && right.length !== 2) || (isFigure(after) && !hasDigit(before));
}

function standSideBySide(left: Phrase[], right: Phrase[]): boolean {
  const beginsAbove = (one: Phrase[], other: Phrase[]) => {
    const [top, bottom] = [one[0], other.at(-1)];
    return top !== undefined && bottom !== undefined && top.y - top.size < bottom.y;
  };
  return beginsAbove(left, right) && beginsAbove(right, left);
}

/** Whether each side of a gutter can be read without the other. In doubt they cannot, which leaves every line whole. */
function areBlocks(halves: Halves[]): boolean {
  const lefts = halves.map(({ left }) => left).filter((phrases) => phrases.length > 0);
  const rights = halves.map(({ right }) => right).filter((phrases) => phrases.length > 0);
  const pairs = halves.flatMap(({ left, right }) => {
    const [before, after] = [left.at(-1), right[0]];
    return before && after ? [{ before, after, left, right }] : [];
  });
  if (lefts.length < 2 && rights.length < 2) return false;
  if (most(rights, (right) => right.slice(0, 1).every(isValue)) || most(lefts, (left) => left.every(isFigure)))
    return false;

  const areLabels = lefts.every((left) =>
    left.slice(-1).every((last) => !hasDigit(last) && last.text.split(" ").length <= 5),
  );
  const isLabelled = most(pairs, ({ before, after, right }) => {
    if (beginsWithLabel(after)) return false;
    if ((endsAsLabel(before) && right.length !== 2) || isFigure(after)) return true;
    if (!areLabels || beginsWithLabel(before) || pairs.length * 2 < lefts.length) return false;
    const isNear = after.left - before.right < before.size * farthestValue && before.size < after.size * 1.3;
    return (hasDigit(after) || stepsApart(before, after) === 1) && (pairs.length > 1 || isNear);
  });
  const [heads] = pairs;
  const haveHeadings = heads && endsAsLabel(heads.before) && endsAsLabel(heads.after);
  if (isLabelled && !haveHeadings) return false;

  const isLevel = pairs.length >= Math.min(lefts.length, rights.length) * 0.8;
  const isDrawnApart = isDrawnBefore(lefts.flat(), rights.flat()) || isDrawnBefore(rights.flat(), lefts.flat());
  if (rights.some(isItemRow)) return false;
  if (isDrawnApart || haveHeadings || most(pairs, ({ after }) => beginsWithLabel(after))) return true;

  // Drawn line by line, as a table is. It is one if it has amounts, rules or many columns.
  if (rights.flat().some(isAmount) && isLevel) return false;
  if (pairs.length > 1 && most(pairs, ({ before, after }) => before.isUnderRule && after.isUnderRule)) return false;
  const isGrid = ([label, value, more]: Phrase[]) => label && value && !more && !hasDigit(label) && hasDigit(value);
  const isBesideGrid = heads && isGrid(heads.right);
  const hasManyColumns = ({ left, right }: Halves) => left.length + right.length > 2;
  return Boolean(isBesideGrid) || !(most(pairs, hasManyColumns) || (heads && hasManyColumns(heads) && !isLevel));
}

function isDrawnBefore(first: Phrase[], second: Phrase[]): boolean {
  const last = first.reduce((latest, { order }) => Math.max(latest, order), 0);
  return second.every(({ order }) => order > last);
}

function most<T>(all: T[], holds: (one: T) => boolean): boolean {
  return all.filter(holds).length > all.length * 0.55;
}
