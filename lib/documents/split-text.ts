import type { Span } from "@/lib/text/spans";
import type { Cell, Line } from "./document";
import { areTwoFigures, joinSigns, shapeOf } from "./figures";

/** A line of the text, or a part of one, and where it starts. */
type Piece = { text: string; start: number };

type Field = Piece & { left: number; right: number };

const bars = /(?<!\\)[|│┃║]/g;
/** The line under a Markdown header, or the border of a table that is drawn in characters. */
const border = /^[\s|:+=\u2500-\u257f-]+$/;
/** Words with no more than single spaces between them. */
const phrase = /\S+(?:[^\S\t]\S+)*/g;
const tabStop = 8;

/** A text's lines, each with its cells. */
export function splitText(text: string): Line[] {
  const lines: Piece[] = [];
  let start = 0;
  for (const { 0: ending, index } of text.matchAll(/\r\n|[\r\n\u2028\u2029]|$/g)) {
    lines.push({ text: text.slice(start, index), start });
    start = index + ending.length;
  }

  const tables = new Map([
    ...findDelimited(lines, ", "),
    ...findDelimited(lines, ","),
    ...findDelimited(lines, ";"),
    ...findTabbed(lines),
  ]);
  return lines.map((line) => {
    const join = (a: Field, b: Field) => ({ ...a, right: b.right, text: text.slice(a.start, b.start + b.text.length) });
    const fields = joinSigns(tables.get(line) ?? splitAlone(line), join);
    return {
      ...toSpan(line),
      cells: fields.map((field): Cell => ({ ...toSpan(field), left: field.left, right: field.right })),
    };
  });
}

function toSpan({ text, start }: Piece): Span {
  return { start, end: start + text.length };
}

function trim({ text, start }: Piece): Piece {
  return { text: text.trim(), start: start + text.length - text.trimStart().length };
}

/** Each field in the column of its number. Empty ones only count. */
function toColumns(fields: Piece[]): Field[] {
  return fields.map((field, left) => ({ ...trim(field), left, right: left + 1 })).filter(({ text }) => text);
}

function splitAt(line: Piece, separator: RegExp): Piece[] {
  let start = line.start;
  return line.text.split(separator).map((text) => {
    start += text.length + 1;
    return { text, start: start - text.length - 1 };
  });
}

/** A line that needs no others to show where its cells are: it has bars, or runs of spaces. */
function splitAlone(line: Piece): Field[] {
  if (border.test(line.text)) return toColumns([line]);
  const barred = splitAt(line, bars);
  if (barred.length === 1) return splitBySpaces(line);
  return toColumns(barred[0]?.text.trim() ? barred : barred.slice(1));
}

/** Columns are counted in characters, as a fixed-width font shows them. */
function splitBySpaces(line: Piece): Field[] {
  const pieces = Array.from(line.text.matchAll(phrase), ({ 0: text, index }) => ({ text, start: line.start + index }));
  let [offset, column] = [0, 0];
  function columnAt(position: number): number {
    for (; offset < position - line.start; offset++) {
      const character = line.text.charAt(offset);
      column += character === "\t" ? tabStop - (column % tabStop) : isWide(character) ? 2 : 1;
    }
    return column;
  }
  return pieces
    .flatMap(splitFigures)
    .map((piece) => ({ ...piece, left: columnAt(piece.start), right: columnAt(toSpan(piece).end) }));
}

function isWide(character: string): boolean {
  return character >= "\u3000" && /[\u3000-\u9fff\uac00-\ud7af\uff01-\uff60]/.test(character);
}

/** Figures in columns so close that one space parts them, as in "2 39.90". */
function splitFigures(piece: Piece): Piece[] {
  if (/\p{L}/u.test(piece.text)) return [piece];
  const figures: Piece[] = [];
  let previous = "";
  for (const word of splitAt(piece, /\s/)) {
    const figure = figures.at(-1);
    if (figure && !areTwoFigures(previous, word.text)) figure.text += ` ${word.text}`;
    else figures.push(word);
    previous = word.text;
  }
  return figures;
}

/** Each run of neighbouring lines that `split` gives several fields, with those fields. */
function runsOf(lines: Piece[], split: (line: Piece) => Piece[]): Map<Piece, Piece[]>[] {
  const runs = [new Map<Piece, Piece[]>()];
  for (const line of lines) {
    const fields = split(line);
    if (fields.length > 1) runs.at(-1)?.set(line, fields);
    else if (runs.at(-1)?.size) runs.push(new Map());
  }
  return runs.filter(({ size }) => size > 0);
}

/** A spreadsheet puts one tab after each cell. A person puts as many as bring the next cell under its heading. */
function findTabbed(lines: Piece[]): [Piece, Field[]][] {
  return runsOf(lines, (line) => (line.text.search(bars) < 0 ? splitAt(line, /\t/) : [])).flatMap((run) => {
    const rows = [...run].map(([line, fields]): [Piece, Field[]] => [line, toColumns(fields)]);
    const most = rows.reduce((count, [, fields]) => Math.max(count, fields.length), 0);
    const patterns = new Set(
      rows.filter(([, fields]) => fields.length === most).map(([, fields]) => fields.at(-1)?.left),
    );
    return patterns.size > 1 ? rows.map(([line]): [Piece, Field[]] => [line, splitBySpaces(line)]) : rows;
  });
}

/** The lines of CSV that was pasted. */
function findDelimited(lines: Piece[], delimiter: string): [Piece, Field[]][] {
  return runsOf(lines, (line) => splitCsvLine(line, delimiter))
    .filter((run) => isTable([...run.values()]))
    .flatMap((run) => [...run].map(([line, fields]): [Piece, Field[]] => [line, toColumns(fields.map(unquote))]));
}

/** Nothing for a line whose commas are those of prose, of numbers or of JSON. */
function splitCsvLine({ text, start }: Piece, delimiter: string): Piece[] {
  if (!text.includes(delimiter) || /^\s*[[{|]/.test(text)) return [];
  if (delimiter === ", " && /[.!?:]$/.test(text)) return [];
  const fields: Piece[] = [];
  let [from, isQuoted] = [0, false];
  for (let at = 0; at <= text.length; at++) {
    // An inch sign within a field opens no quotation.
    if (text[at] === '"' && text[from] === '"') isQuoted = !isQuoted;
    if (at < text.length && (isQuoted || !text.startsWith(delimiter, at))) continue;
    fields.push({ text: text.slice(from, at), start: start + from });
    from = at + delimiter.length;
  }
  if (delimiter !== ",") return fields;
  const isProse = fields.slice(1).some((field) => /^ \S/.test(field.text));
  return isProse || !/\D,|,\D/.test(text) ? [] : fields;
}

function unquote(field: Piece): Piece {
  const { text, start } = trim(field);
  return /^".*"$/.test(text) ? { text: text.slice(1, -1), start: start + 1 } : field;
}

/** Rows of one width. Where a space follows each delimiter, as in prose, it also takes a header over a column of figures. */
function isTable(rows: Piece[][]): boolean {
  const filled = rows.filter((row) => toColumns(row).length > 1);
  const [usual = []] = [...Map.groupBy(filled, ({ length }) => length).values()].sort((a, b) => b.length - a.length);
  const [header, ...body] = usual;
  if (!header?.[0] || !header[1] || body.length === 0 || usual.length * 2 < filled.length) return false;
  const isSpaced = trim(header[1]).start - toSpan(header[0]).end > 1;
  if (!isSpaced) return header.every(({ text }) => text.length <= 200);

  const isHeading = ({ text }: Piece) => /^\D{1,30}$/.test(text) && !/[.!?]$/.test(text);
  const hasFigures = header.some((_, column) =>
    body.every((row) => shapeOf(row[column]?.text.trim() ?? "") !== "words"),
  );
  return header.length > 2 && header.every(isHeading) && hasFigures;
}
