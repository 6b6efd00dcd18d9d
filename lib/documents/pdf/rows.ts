import type { DraftRow } from "../write-document";
import { type FlowLine, isBesideFigures, toFlow } from "./flow";
import { overlaps } from "./geometry";
import { joinCells } from "./lay-out-page";
import { deepestHeader, isAmount, isFigure, type Phrase, type PrintedLine, spaceBetween } from "./printed-line";
import { createWrapTest, type WrapTest } from "./wraps";

// The white between two lines, as a share of the font size.
const widestInCell = 0.85;
const widestInBlock = 1.15;
const widestInTable = 4;

const tallestRow = 40;

/** A table's row: the line that has its figures, and the lines that it may take in above and below, the nearest first. */
type Row = { main: FlowLine; above: FlowLine[]; below: FlowLine[] };

/** Where a row's figures stand beside a cell of several lines. */
const alignments = ["top", "middle", "bottom"] as const;
type Alignment = (typeof alignments)[number];

/** A line of the document: its cells, each as the phrases that it wraps into, and the printed lines that it spans. */
type Entry = { cells: Phrase[][]; first: FlowLine; last: FlowLine; isInTable: boolean };

/** Each page's rows, with every wrapped cell made whole. A row that runs over a page break is on the page where it begins. */
export function toRows(pages: PrintedLine[][][]): DraftRow[][] {
  const flow = toFlow(pages);
  const headers = flow.filter(({ role }) => role === "header").map(gatherHeader);
  const taken = new Set(headers.flatMap(linesOf));
  const reaches = flow
    .filter(({ role }) => role === "figures")
    .map((main) => ({ main, above: reach(main, "above", taken), below: reach(main, "below", taken) }));
  const wraps = createWrapTest(reaches.map((row) => ({ main: row.main, lines: linesOf(row) })));
  const rows = shareOut(reaches, wraps);
  for (const line of rows.flatMap(linesOf)) taken.add(line);

  const entries = [
    ...headers.flatMap((header) => toEntries(header, () => true)),
    ...rows.flatMap((row) => toEntries(row, wraps)),
    ...flow
      .filter((line) => !taken.has(line))
      .map((line) => toEntry(line, line.phrases, line.phrases.length > 1 && line.phrases.some(isFigure))),
  ].sort((a, b) => a.first.index - b.first.index);

  const drafts = pages.map((): DraftRow[] => []);
  for (const [index, entry] of entries.entries()) {
    const draft = drafts[entry.first.page];
    const previous = entries[index - 1];
    if (previous && isParted(previous, entry)) draft?.push([]);
    draft?.push(entry.cells.map((phrases) => joinCells(phrases.map(({ cell }) => cell))));
  }
  return drafts;
}

const linesOf = ({ main, above, below }: Row) => [...above.toReversed(), main, ...below];

function isParted(above: Entry, below: Entry): boolean {
  if (above.last.block !== below.first.block) return true;
  return spaceBetween(above.last, below.first) > (above.isInTable && below.isInTable ? widestInTable : widestInBlock);
}

/** The lines on one side of a line that are close to it, with no rule between, for as long as they `belong`. */
function walk(main: FlowLine, side: "above" | "below", belongs: (line: FlowLine) => boolean): FlowLine[] {
  // Figures with no name on their own line are beside a cell of several lines, however loosely that is set.
  const widest = main.phrases.every(isFigure) ? widestInBlock : widestInCell;
  const lines: FlowLine[] = [];
  for (let [near, far] = [main, main[side]]; far && lines.length < tallestRow; [near, far] = [far, far[side]]) {
    const [upper, lower] = side === "above" ? [far, near] : [near, far];
    const space = spaceBetween(upper, lower);
    const isRuledOff = space > 0 && lower.phrases.some(({ isUnderRule }) => isUnderRule);
    if (far.role !== "loose" || !belongs(far)) break;
    if (upper.page === lower.page && (space > widest || isRuledOff)) break;
    lines.push(far);
  }
  return lines;
}

function reach(main: FlowLine, side: "above" | "below", taken: Set<FlowLine>): FlowLine[] {
  const isBeside = (line: FlowLine) => line.phrases.every((phrase) => isBesideFigures(phrase, main));
  return walk(main, side, (line) => !taken.has(line) && !arePairs(main, line) && isBeside(line));
}

/** In a list of labels and values, each line is a pair of its own, however close they stand. */
function arePairs(one: FlowLine, other: FlowLine): boolean {
  const [label, otherLabel] = [one, other].map(({ phrases }) => (phrases.length === 2 ? phrases[0] : undefined));
  return (
    label !== undefined && otherLabel !== undefined && overlaps(label, otherLabel) && !/^\p{Ll}/u.test(otherLabel.text)
  );
}

/** A header's other lines are in its own type. Under it they must be over figures, or they may begin the first row's name. */
function gatherHeader(main: FlowLine): Row {
  let row = main.below;
  for (let steps = 0; row && row.role !== "figures" && steps < deepestHeader; steps++) row = row.below;
  const figures = row?.phrases.filter(isFigure) ?? [];
  const distance = (a: Phrase, b: Phrase) => Math.max(a.left - b.right, b.left - a.right);
  const overFigures = figures.map((figure) =>
    main.phrases.reduce((a, b) => (distance(b, figure) < distance(a, figure) ? b : a)),
  );
  const belongs = ({ phrases, page, y, size }: FlowLine) =>
    page === main.page &&
    phrases.every(({ style }) => style === main.phrases[0]?.style) &&
    phrases.every((phrase) => main.phrases.filter((heading) => overlaps(heading, phrase)).length <= 1) &&
    (Math.abs(y - main.y) < size * 0.9 ||
      phrases.some((phrase) => overFigures.some((heading) => overlaps(heading, phrase))));
  const isOwn = (line: FlowLine) => belongs(line) && !arePairs(main, line);
  return { main, above: walk(main, "above", isOwn), below: walk(main, "below", isOwn) };
}

/** Gives each line that two rows could take to one of them, by the alignment that the fewest rows speak against. */
function shareOut(reaches: Row[], wraps: WrapTest): Row[] {
  const trials = alignments.map((alignment) => {
    const rows = reaches.map((row) => ({ ...row }));
    for (const [index, row] of rows.entries()) {
      const next = rows[index + 1];
      const shared = new Set(next?.above);
      if (!next || !row.below.some((line) => shared.has(line))) continue;
      const between = [...new Set([...row.below, ...next.above.toReversed()])];
      const [fewest, most] = [between.length - next.above.length, row.below.length];
      const wanted = { top: most, middle: row.above.length, bottom: 0 }[alignment];
      const [cut = most] = likelyCuts([row.main, ...between, next.main], wraps)
        .filter((count) => count >= fewest && count <= most)
        .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
      [row.below, next.above] = [between.slice(0, cut), between.slice(cut).reverse()];
    }
    return { rows, misfits: rows.filter((row) => !isAligned(row, alignment, wraps)).length };
  });
  return trials.reduce((best, trial) => (trial.misfits < best.misfits ? trial : best)).rows;
}

/** After how many of the lines between two rows the first may end: at the widest spaces, or at a page break. */
function likelyCuts(lines: FlowLine[], wraps: WrapTest): number[] {
  const spaces = lines.slice(1).map((line, at) => {
    const above = lines[at];
    return above?.page === line.page ? spaceBetween(above, line) : undefined;
  });
  const widest = Math.max(...spaces.filter((space) => space !== undefined));
  const cuts = spaces.flatMap((space, at) => (space === undefined || space > widest - 0.1 ? [at] : []));
  if (!spaces.includes(undefined)) return cuts;
  // A page break hides how wide its space is, so a line that was not full has to tell where the row ends.
  const ends = cuts.filter((at) =>
    lines[at]?.phrases.some(
      (upper) =>
        !isFigure(upper) && lines[at + 1]?.phrases.some((lower) => overlaps(upper, lower) && !wraps(upper, lower)),
    ),
  );
  return ends.length > 0 ? ends : cuts;
}

function isAligned({ main, above, below }: Row, alignment: Alignment, wraps: WrapTest): boolean {
  if (alignment === "middle") return above.length === below.length;
  if (alignment === "bottom") return below.length === 0;
  // A heading over a row says nothing against it. The beginning of its name does.
  return !above[0]?.phrases.some((upper) => {
    const lower = main.phrases.find((phrase) => overlaps(phrase, upper));
    return !lower || wraps(upper, lower);
  });
}

/** The row as one line. What stands in its cells without being a wrap, such as a description, keeps a line of its own. */
function toEntries(row: Row, wraps: WrapTest): Entry[] {
  const lines = linesOf(row);
  if (lines.length === 1) return [toEntry(row.main, row.main.phrases, true)];

  // Each column is a list of paragraphs, and each paragraph a list of phrases.
  const columns: Phrase[][][] = [];
  for (const { phrases } of lines) {
    for (const phrase of phrases) {
      const isOver = (above: Phrase) => !phrases.includes(above) && overlaps(above, phrase);
      const column = columns.find((paragraphs) => paragraphs.at(-1)?.slice(-1).some(isOver));
      const paragraph = column?.at(-1);
      const end = paragraph?.at(-1);
      if (paragraph && end && wraps(end, phrase)) paragraph.push(phrase);
      else if (column) column.push([phrase]);
      else columns.push([[phrase]]);
    }
  }

  const lineOf = new Map(lines.flatMap((line) => line.phrases.map((phrase) => [phrase, line] as const)));
  const isCentred = row.above.length > 0 && row.above.length === row.below.length;
  const cells = columns.flatMap((paragraphs) => {
    const own = paragraphs.find((paragraph) => paragraph.some((phrase) => lineOf.get(phrase) === row.main));
    if (own && (!isCentred || own.some(isFigure))) return [own];
    // Words that lie only above the figures, or only below, are not of their row unless they are level with them in part.
    const phrases = paragraphs.flat();
    const isBeside = (phrase: Phrase) => Math.abs(phrase.y - row.main.y) < phrase.size * 0.9;
    const sides = new Set(phrases.map((phrase) => Math.sign((lineOf.get(phrase)?.index ?? 0) - row.main.index)));
    return sides.size > 1 || phrases.some(isBeside) || phrases.every(isAmount) ? paragraphs.slice(0, 1) : [];
  });

  const used = new Set(cells.flat());
  const spanned = lines.filter(({ phrases }) => phrases.some((phrase) => used.has(phrase)));
  const [first = row.main, last = row.main] = [spanned[0], spanned.at(-1)];
  const leftOf = (phrases: Phrase[]) => Math.min(...phrases.map(({ left }) => left));
  const rest = lines.map((line) =>
    toEntry(
      line,
      line.phrases.filter((phrase) => !used.has(phrase)),
      true,
    ),
  );
  return [
    { cells: cells.sort((a, b) => leftOf(a) - leftOf(b)), first, last, isInTable: true },
    ...rest.filter((entry) => entry.cells.length > 0),
  ];
}

function toEntry(line: FlowLine, phrases: Phrase[], isInTable: boolean): Entry {
  return { cells: phrases.map((phrase) => [phrase]), first: line, last: line, isInTable };
}
