import { firstIn, type Span, startingIn } from "@/lib/text/spans";
import { unspaced } from "@/lib/text/tokenize";
import { above, below, type Cell, cellAt } from "../layout";
import type { Source } from "../source";
import { meaningOf, means, termBefore, textOf, withoutTerms } from "../words";
import { keyOf, partyLabelOf, type Side } from "./sides";

// What a name looks like, where it ends, and which names a text gives plainly. `names` are the record's own.

/** A name that stands straight under or after a label for its side, or before an honorific. */
export function statedName(source: Source, side: Side, names: Span[]): Span | undefined {
  const preposition = side === "seller" ? "from" : "to";
  const labels = source.terms().filter(({ concepts }) => means(concepts, side, preposition));
  const near = labels.slice(0, 30).flatMap(({ start }) => {
    const at = cellAt(source.layout, start)?.line.at ?? 0;
    return source.layout.lines.slice(at, at + 6).flatMap(({ cells }) => (cells.length > 4 ? [] : cells));
  });

  for (const cell of new Set(near)) {
    const start = cell.start + (/^[^:：]{2,40}[:：]\s*/.exec(textOf(source, cell))?.[0].length ?? 0);
    const value = { start, end: start + source.text.slice(start, cell.end).search(/, | [<(]| ?(?:御中|様|殿)$|$/) };
    const key = start > cell.start ? { start: cell.start, end: start } : keyOf(source, cell, names);
    const isOtherField =
      key && !means(meaningOf(source, key), "name", side, ...(side === "seller" ? ([preposition] as const) : []));
    const label = !isOtherField && looksLikeName(source, value) ? partyLabelOf(source, value, names) : undefined;
    if (label?.side !== side || means(meaningOf(source, label), "bank")) continue;
    const followsKey = key && (cell.line.cells.length < 3 || /[:：]/.test(textOf(source, key)));
    if (followsKey || label.start >= value.end || above(source.layout, cell)?.start === label.start) return value;
  }
  return undefined;
}

/** A company on an invoice that is not its customer is its vendor, and so is the first name at its head. */
export function letterhead(source: Source, names: Span[]): Span | undefined {
  const others = otherNames(source, names).filter(({ name }) => partyLabelOf(source, name, names)?.side !== "buyer");
  const isTitle = (cell: Cell) =>
    means(meaningOf(source, cell), "invoice", "creditNote", "order", "date", "number", "description");
  const headsPage = ({ cell }: Candidate) => {
    const over = cell.line.opensBlock ? undefined : above(source.layout, cell);
    const isAtTop = cell.line.at < 8 || (cell.box?.page === 1 && cell.box.y < 0.2);
    return (
      isAtTop && cell.line.cells.length < 3 && !isTitle(cell) && (!over || (isTitle(over) && !firstIn(names, over)))
    );
  };
  return (others.find(({ name }) => isCompany(source, name)) ?? others.find(headsPage))?.name;
}

/** A second company near the top, with an address under it. */
export function addressee(source: Source, names: Span[]): Span | undefined {
  return otherNames(source, names).find(({ cell, name }) => {
    const next = below(source.layout, cell);
    const hasAddress = next && !next.line.opensBlock && /\d/.test(textOf(source, next));
    return cell.line.at < 15 && hasAddress && isCompany(source, name) && !partyLabelOf(source, name, names);
  })?.name;
}

type Candidate = { cell: Cell; name: Span };

/** What looks like a name at the start of a cell, outside the rows of tables, and is none of the record's. */
function otherNames(source: Source, names: Span[]): Candidate[] {
  const known = [...new Set(names.map((name) => textOf(source, name).toLowerCase()))];
  const isRow = (cells: Cell[]) =>
    cells.length > 4 || cells.some((cell) => /^\W*[\d.,]+\W*$/.test(textOf(source, cell)));
  const cells = source.layout.lines.flatMap(({ cells }) => (isRow(cells) ? [] : cells));
  return cells.flatMap((cell) => {
    const name = {
      start: cell.start,
      end: cell.start + textOf(source, cell).search(/ [-–|·•] |, (?=\d|\p{L}{5})| ?(?:御中|様|殿)$|$/u),
    };
    const isKnown = known.some((one) => textOf(source, name).toLowerCase().includes(one));
    return !isKnown && looksLikeName(source, name) ? [{ cell, name }] : [];
  });
}

function isCompany(source: Source, name: Span): boolean {
  const meaning = meaningOf(source, name);
  return meaning.has("legalForm") && !meaning.has("bank");
}

/** A few words, most of them with a capital if their script has any, that are not all a label's. */
function looksLikeName(source: Source, span: Span): boolean {
  const written = textOf(source, span);
  const isSpacedOut = /^(?:\S ){3}/.test(written);
  if (written.length > 60 || isSpacedOut || !/^\[?[\p{Lu}\p{Lo}][^\d@:：!?]+$/u.test(written)) return false;
  const words = written.split(" ");
  const meaning = meaningOf(source, span);
  // A template's "Your Company" stands where the name would.
  const isPlaceholder = words.length > 1 && means(meaning, "name") && !means(meaning, "seller", "buyer");
  const hasCapitals = words.filter((word) => /^\p{Ll}/u.test(word)).length * 2 < words.length;
  return hasCapitals && (isPlaceholder || /\p{L}{2}/u.test(withoutTerms(source, span)));
}

/** What a supposed name is instead, if it is plainly none. */
export function otherThanName(source: Source, place: Span, isFirstInBlock: boolean): string | undefined {
  const meaning = meaningOf(source, place);
  const hasNumber = /^\d|\d\w?$/.test(textOf(source, place));
  if (means(meaning, "street") && !means(meaning, "legalForm") && (hasNumber || !isFirstInBlock)) return "an address";
  const isAllTerms = !/[\p{L}\d]/u.test(withoutTerms(source, place)) && !means(meaning, "name", "legalForm");
  return isAllTerms && !isFirstInBlock && means(meaning, "seller", "buyer", "invoice", "order", "shipTo")
    ? "a label"
    : undefined;
}

/** Words with capitals, and the small ones that join them: " de la Cruz", " & Sons". */
const capitalised = /^(?:(?: (?:&|\p{Ll}{1,3}(?= ))){0,2} [\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*(?![\p{L}\d:@]))+/u;
const fewWords = /^(?: [\p{L}\p{M}&'’.-]+){1,4}$/u;
const unspacedRun = new RegExp(`^[${unspaced}\\p{M}]+`, "u");

/** The longer name that a place is part of, if there is one. A legal form or a title may be left off. */
export function fullerName(source: Source, place: Span): Span | undefined {
  const cell = cellAt(source.layout, place.start);
  const rest = cell && restOfName(source, cell, place);
  if (rest) return { start: place.start, end: rest.end };
  const lead = { start: cell?.start ?? place.start, end: place.start };
  const isCutInFront = /^(?:\p{Lu}\p{L}+ ){1,3}$/u.test(textOf(source, lead)) && meaningOf(source, lead).size === 0;
  return isCutInFront && place.end === cell?.end && !isOnNewLine(cell, place.start) ? cell : undefined;
}

function restOfName(source: Source, cell: Cell, place: Span): Span | undefined {
  if (means(termBefore(source, place.end)?.concepts, "legalForm") || isOnNewLine(cell, place.end)) return undefined;
  const after = source.text.slice(place.end, Math.min(cell.end, place.end + 60));
  // A name that opens a short cell runs to the end of it, with capitals or without.
  const restOfCell = place.start === cell.start ? fewWords.exec(after) : null;
  const [words = ""] = unspacedRun.exec(after) ?? capitalised.exec(after) ?? restOfCell ?? [];
  const rest = { start: place.end, end: place.end + words.length };
  const endsCell = rest.end >= cell.end - 1;
  const isNewSentence = textOf(source, place).endsWith(".") && place.end - place.start > 3 && !endsCell;
  // Chinese and Japanese prose runs straight on from a name.
  const isProse = unspacedRun.test(after) && (words.length > 14 || /^\p{sc=Hira}/u.test(words));
  if (
    isNewSentence ||
    isProse ||
    means(meaningOf(source, rest), "street") ||
    opensSomethingElse(source, rest, endsCell)
  )
    return undefined;
  return /\p{L}{2}/u.test(withoutTerms(source, rest, "legalForm")) ? rest : undefined;
}

/** In a sentence, a word that the lexicon knows ends a name: "Sarah Johnson Order 12". "& Sons" and "Van Aalst" do not. */
function opensSomethingElse(source: Source, rest: Span, endsCell: boolean): boolean {
  const term = startingIn(source.terms(), rest).find(({ start }) => start <= rest.start + 1);
  const word = term && textOf(source, term);
  if (!term || term.concepts.has("legalForm") || word === "&" || (endsCell && /^\p{Lu}\p{Ll}{1,2}$/u.test(word ?? "")))
    return false;
  return !endsCell || means(term.concepts, "buyer", "filler", "to", "from", "request", "invoice");
}

/** A cell may have been joined from several printed lines of an address. */
function isOnNewLine({ words = [] }: Cell, offset: number): boolean {
  const [last, next] = [words.findLast(({ start }) => start < offset), words.find(({ start }) => start >= offset)];
  return last !== undefined && next !== undefined && next.box.y > last.box.y + last.box.height / 2;
}
