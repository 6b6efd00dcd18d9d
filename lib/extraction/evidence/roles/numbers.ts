import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { firstIn, quote, type Span, spanAt, spansMatching } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing, show, unconfirmed } from "../check-values";
import { type Cell, cellAt, isTabular } from "../layout";
import type { Located } from "../located";
import type { Source } from "../source";
import { type Meaning, meaningOf, means, termAfter, termBefore, textOf } from "../words";
import { type Label, labelOf } from "./labels";

export type DocumentKind = "order" | "invoice";

/** What a label says of a number, from the least likely to be the document's own to the most. */
const Claim = {
  other: -1,
  none: 0,
  /** An order's number on an invoice, or the reverse. */
  related: 1,
  /** "No." or "Ref." alone. */
  bare: 2,
  /** "Document no.", "Invoice ref.", or a kindred document's number: a quotation's, a receipt's, a corrected invoice's. */
  kindred: 3,
  own: 4,
} as const;

/** A number that a label gives as a document's own. */
export type OwnNumber = Span & { label: Label; claim: number };

type Field = { pointer: string; value: unknown; places: Located[] };

const ofOtherThings: Concept[] = [
  "other",
  "taxId",
  "sku",
  "position",
  "address",
  "quantity",
  "price",
  "total",
  "amount",
];
const ofOtherOwners: Concept[] = ["buyer", "seller", "bank", "tax", "shipping", "contact", "description", "paid"];

/** Letters, digits and the signs that join them, with a digit among them. */
const code = /(?<![A-Za-z\d])(?=[\w./‐-]{0,30}\d)[A-Za-z\d]+(?:[_./‐-][A-Za-z\d]+)*/g;

/** A document's number is at its head, or at the head of the next one. Table rows are most of a long document. */
const widestRow = 6;

function claimOf(source: Source, meaning: Meaning, kind: DocumentKind): number {
  if (means(meaning, ...ofOtherThings) || (means(meaning, "date", "due") && !means(meaning, "number")))
    return Claim.other;
  const [isInvoice, isOrder] = [means(meaning, "invoice", "creditNote"), means(meaning, "order", "quote")];
  if (kind === "order" && isOrder) return means(meaning, "order") ? Claim.own : Claim.kindred;
  if (kind === "invoice" && isInvoice && !isOrder) {
    if (means(meaning, "paid") && !means(meaning, "number")) return Claim.other;
    const isKindred =
      means(meaning, "creditNote") !== isCreditNote(source) ||
      means(meaning, "receipt") ||
      (means(meaning, "reference") && !means(meaning, "number"));
    return isKindred ? Claim.kindred : Claim.own;
  }
  if (isInvoice || isOrder) return Claim.related;
  if (means(meaning, ...ofOtherOwners)) return Claim.other;
  if (means(meaning, "document")) return isCreditNote(source) ? Claim.own : Claim.kindred;
  return means(meaning, "number", "reference") ? Claim.bare : Claim.none;
}

/** A document is what it first calls itself. */
export function isCreditNote(source: Source): boolean {
  const title = source
    .terms()
    .slice(0, 40)
    .find(({ concepts }) => means(concepts, "invoice", "creditNote"));
  return means(title?.concepts, "creditNote");
}

/** The numbers with a claim to be a document's own: the best claim first, and then in order. */
export function findOwnNumbers(source: Source, kind: DocumentKind): OwnNumber[] {
  const claims = spansMatching(source.text, code).flatMap((span): OwnNumber[] => {
    const place = withPrefix(source, span);
    const cell = cellAt(source.layout, place.start);
    const isAmount =
      /^[.,]\d\d\b/.test(source.text.slice(span.end, span.end + 4)) || /^\d+\.\d\d$/.test(textOf(source, span));
    if (!cell || cell.line.cells.length > widestRow || isAmount) return [];
    const label = labelOf(source, place);
    const claim = claimOf(source, label.meaning, kind);
    // A bare "No. 17" counts only where it has a cell to itself, near the top.
    const isAtHead =
      means(label.meaning, "number") &&
      cell.line.at < 16 &&
      !namesGoods(source, cell, label) &&
      !/^ ?[\p{L},]/u.test(source.text.slice(place.end, Math.min(cell.end, place.end + 2)));
    const counts =
      claim > Claim.bare ||
      (claim === Claim.bare && isAtHead && cellAt(source.layout, label.start)?.start === label.start);
    // A long sentence refers to other documents: "further to our invoice no. 17 of May".
    const isReference = claim < Claim.own && !isTabular(cell.line) && cell.end - cell.start > 70;
    return counts && !isReference && label.isDirect && isCode(source, place, label) ? [{ ...place, label, claim }] : [];
  });
  return claims.sort((a, b) => b.claim - a.claim || a.start - b.start);
}

/** The "No." at the head of a table of goods numbers its rows or its articles. */
function namesGoods(source: Source, { line }: Cell, label: Label): boolean {
  const heading = cellAt(source.layout, label.start)?.line ?? line;
  return (
    line.cells.length > 2 &&
    (heading === line ||
      !means(meaningOf(source, heading), "date") ||
      means(meaningOf(source, heading), "quantity", "price", "amount"))
  );
}

/** Capitals before a number are its prefix, unless they are a label: "BJI 0098", but "PO 0098". */
function withPrefix(source: Source, { start, end }: Span): Span {
  const prefix = /(?<!\S)[A-Z]{1,4} $/.exec(source.text.slice(Math.max(0, start - 6), start))?.[0] ?? "";
  return { start: termBefore(source, start) ? start : start - prefix.length, end };
}

/** "Order 5 fries" asks for goods, and "Invoice 3 May" gives a date. */
function isCode(source: Source, place: Span, label: Label): boolean {
  const date = spanAt(source.dates(), place.start);
  const [written, next] = [textOf(source, place), source.text.slice(place.end, place.end + 3)];
  if (
    /^\d+x$|^\D*\d\.\d$/i.test(written) ||
    /^(?:,\d| ?[x×%](?!\p{L}))/u.test(next) ||
    source.text[place.start - 1] === "("
  )
    return false;
  if (means(label.meaning, "number")) return !date || /^\d+$/.test(written) || !means(label.meaning, "date");

  const runsIntoWords =
    /^ ['"\p{L}]\p{L}/u.test(next) &&
    !means(termAfter(source, place.end)?.concepts, "to", "from", "date", "on", "filler");
  // Digits that could be a whole date, such as 20310304, are as likely a number. Those of a day are not.
  const isDate = date && (!/^\d+$/.test(written) || textOf(source, date) !== written);
  if (isDate || (runsIntoWords && /^\d+$/.test(written))) return false;
  // Under a title, a year or a short number is more likely something else.
  const isInLine = cellAt(source.layout, label.start)?.line === cellAt(source.layout, place.start)?.line;
  return isInLine ? written.length > 1 : /\d{3}/.test(written) && !/^\d{1,4}$/.test(written);
}

/** Checks an invoice's or order's own number against every other. Returns where it stands. */
export function checkOwnNumber(
  findings: Findings,
  source: Source,
  kind: DocumentKind,
  field: Field,
  numbers: OwnNumber[],
): Span[] {
  const { pointer, value, places } = field;
  const [first] = numbers;
  const stated = numbers.filter(({ claim }) => claim === first?.claim);
  const fact = first && `The text gives the ${kind}'s number as ${quote(source.text, first)}`;
  if (value === null && fact) contradict(findings, pointer, `${fact}.`);
  if (typeof value !== "string") return [];

  const labelled = places.slice(0, 50).map((place) => {
    const label = labelOf(source, place);
    return { place, label, claim: claimOf(source, label.meaning, kind) };
  });
  const [best] = labelled.sort((a, b) => b.claim - a.claim || Number(b.label.isDirect) - Number(a.label.isDirect));
  if (!best) return [];
  findings.evidence[pointer] =
    best.claim >= Claim.bare ? best.place : unconfirmed(best.place, `No label calls it the ${kind}'s number.`);

  const isStated = places.some((place) => spanAt(stated, place.start) ?? firstIn(stated, place));
  // A weaker label may be of something that we misjudge, so it overrules only a number that is labelled otherwise.
  const isPlain =
    first && (first.claim === Claim.own || (first.claim === Claim.kindred && means(first.label.meaning, "number")));
  const isOutranked = first && first.claim > best.claim && (isPlain || best.claim !== Claim.none);
  if (isStated) findings.evidence[pointer] = best.place;
  else if (isOutranked) contradict(findings, pointer, `${fact}, not ${show(value)}.`);
  else if (best.claim === Claim.other && best.label.isDirect) {
    const words = quote(source.text, { start: Math.min(best.label.start, best.place.start), end: best.place.end });
    contradict(findings, pointer, `${show(value)} is not the ${kind}'s number: the text has ${words}.`);
  } else if (best.claim <= Claim.none && /^\d{1,2}$/.test(value)) {
    markMissing(findings, pointer, `The text does not give ${show(value)} as a reference.`);
  }
  // An order numbered 12 may also be for 12 of something.
  return /^\d+$/.test(value)
    ? labelled.filter((one) => one === best || one.claim >= Claim.bare).map(({ place }) => place)
    : places;
}

/** "Buyer's reference" and "Contract" may well be an order's number, where "Customer no." is not. */
function claimOnOrder(source: Source, meaning: Meaning): number {
  const claim = claimOf(source, meaning, "invoice");
  const isOpen = means(meaning, "reference") || !means(meaning, "buyer", "seller", "taxId", "bank");
  return claim === Claim.other && isOpen ? Claim.none : claim;
}

/** A purchase order's number is neither the invoice's own nor a party's. */
export function checkOrderNumber(findings: Findings, source: Source, { pointer, value, places }: Field): void {
  const claims = places
    .slice(0, 50)
    .map((place) => ({ place, claim: claimOnOrder(source, labelOf(source, place).meaning) }));
  const labelled = claims.find(({ claim }) => claim === Claim.related);
  const other = claims.find(({ claim }) => claim !== Claim.own && claim !== Claim.other);
  if (labelled) findings.evidence[pointer] = labelled.place;
  else if (other) findings.evidence[pointer] = unconfirmed(other.place, "No label calls it an order's number.");
  else if (claims.length > 0)
    contradict(findings, pointer, `The text gives ${show(String(value))} as another number than an order's.`);
}
