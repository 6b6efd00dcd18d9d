import { firstIn, type Span, startingIn } from "@/lib/text/spans";
import { above, type Cell, cellAt } from "../layout";
import type { Source } from "../source";
import { meaningOf, means, termBefore, textOf, withoutTerms } from "../words";
import { keyOf, partyLabelOf, type Side } from "./sides";

/** A name that stands straight under or after a label for its side. `names` are the places of the record's parties. */
export function statedName(source: Source, side: Side, names: Span[]): Span | undefined {
  const labelled = source.terms().filter(({ concepts }) => means(concepts, side, side === "seller" ? "from" : "to"));
  const near = labelled.slice(0, 30).flatMap(({ start }) => {
    const at = cellAt(source.layout, start)?.line.at ?? 0;
    return source.layout.lines.slice(at, at + 6).flatMap(({ cells }) => cells.slice(0, 8));
  });
  for (const cell of new Set(near)) {
    const start = cell.start + (/^[^:：]{2,40}[:：]\s*/.exec(textOf(source, cell))?.[0].length ?? 0);
    const value = { start, end: start + source.text.slice(start, cell.end).search(/, | <| \(|$/) };
    const key = start > cell.start ? { start: cell.start, end: start } : keyOf(source, cell, names);
    if (
      !looksLikeName(source, value) ||
      (key && !means(meaningOf(source, key), "name", side, ...(side === "seller" ? (["from"] as const) : [])))
    )
      continue;
    const label = partyLabelOf(source, value, names);
    const isNext =
      (key && (cell.line.cells.length < 3 || /[:：]/.test(textOf(source, key)))) ||
      above(source.layout, cell)?.start === label?.start;
    if (label?.side === side && isNext && (label.isPlain || !means(meaningOf(source, label), "bank"))) return value;
  }
  return undefined;
}

/** A company on an invoice that is not its customer is its vendor, and so is the first name at its head. */
export function letterhead(source: Source, names: Span[]): Span | undefined {
  const heads = source.layout.cells
    .filter(
      ({ line }) =>
        line.cells.length < 5 && !line.cells.slice(0, 5).some((cell) => /^\W*[\d.,]+\W*$/.test(textOf(source, cell))),
    )
    .map((cell) => {
      return {
        cell,
        name: { start: cell.start, end: cell.start + textOf(source, cell).search(/ [-–|·•] |, (?=\d|\p{L}{5})|$/u) },
      };
    });
  const isFree = ({ name }: { name: Span }) => {
    const isCustomer = names.some((one) => textOf(source, name).includes(textOf(source, one)));
    return looksLikeName(source, name) && !isCustomer && partyLabelOf(source, name, names)?.side !== "buyer";
  };
  const company = heads.find(
    (one) => means(meaningOf(source, one.name), "legalForm") && !/bank/i.test(textOf(source, one.name)) && isFree(one),
  );
  const isTitle = (cell: Cell) =>
    means(meaningOf(source, cell), "invoice", "creditNote", "order", "date", "number", "description");
  const opensBlock = (cell: Cell) => {
    const over = cell.line.opensBlock ? undefined : above(source.layout, cell);
    return (
      (cell.line.at < 8 || (cell.box?.page === 1 && cell.box.y < 0.2)) &&
      cell.line.cells.length < 3 &&
      !isTitle(cell) &&
      (!over || (isTitle(over) && !firstIn(names, over)))
    );
  };
  return (company ?? heads.slice(0, 40).find((one) => opensBlock(one.cell) && isFree(one)))?.name;
}

/** A few words, most of them with a capital if their script has any, that are not all a label's. */
function looksLikeName(source: Source, span: Span): boolean {
  const written = textOf(source, span);
  if (written.length > 60 || !/^[\p{Lu}\p{Lo}][^\d@:：!?]+$/u.test(written) || /^(?:\S ){3}/.test(written))
    return false;
  const words = written.split(" ");
  const isPlaceholder =
    words.length > 1 && means(meaningOf(source, span), "name") && !means(meaningOf(source, span), "seller", "buyer");
  return (
    words.filter((word) => /^\p{Ll}/u.test(word)).length * 2 < words.length &&
    (isPlaceholder || /\p{L}{2}/u.test(withoutTerms(source, span)))
  );
}

/** Words with capitals, and the small ones that join them: " de la Cruz", " & Sons". */
const moreOfName = /^(?:(?: (?:&|\p{Ll}{1,3}(?= ))){0,2} [\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*(?![\p{L}\d:@]))+/u;

/** The longer name that a place is the start of, if there is one. A legal form may be left off. */
export function fullerName(source: Source, place: Span): Span | undefined {
  const cell = cellAt(source.layout, place.start);
  if (!cell || means(termBefore(source, place.end)?.concepts, "legalForm")) return undefined;
  // A cell may have been joined from several lines of an address.
  const [last, next] = [
    cell.words?.findLast(({ start }) => start < place.end),
    cell.words?.find(({ start }) => start >= place.end),
  ];
  if (last && next && next.box.y > last.box.y + last.box.height / 2) return undefined;
  const after = source.text.slice(place.end, Math.min(cell.end, place.end + 60));
  // A name that has its cell to itself runs to the end of it, with capitals or without.
  const restOfCell =
    place.start === cell.start &&
    /^,?(?: [\p{L}\p{M}&'’.-]+){1,4}$/u.test(after) &&
    cell.end === place.end + after.length;
  const rest = {
    start: place.end,
    end: place.end + (moreOfName.exec(after)?.[0].length ?? (restOfCell && after[0] !== "," ? after.length : 0)),
  };
  const endsCell = rest.end >= cell.end - 1;

  // In a sentence, a word that the lexicon knows starts something else: "Sarah Johnson Order 12".
  const term = startingIn(source.terms(), rest).find(({ start }) => start <= rest.start + 1);
  const isJoined =
    !term || term.concepts.has("legalForm") || (/^(?:&|\p{Lu}\p{Ll}{1,2})$/u.test(textOf(source, term)) && endsCell);
  const isOtherThing =
    !isJoined &&
    textOf(source, term) !== "&" &&
    (!endsCell || means(term.concepts, "buyer", "filler", "to", "from", "request", "invoice"));
  const isNewSentence = textOf(source, place).endsWith(".") && !endsCell && place.end - place.start > 3;
  const hasMore = /\p{L}{2}/u.test(withoutTerms(source, rest, "legalForm"));
  return hasMore && !isOtherThing && !isNewSentence ? { start: place.start, end: rest.end } : undefined;
}
