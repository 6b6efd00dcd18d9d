import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { firstIn, quote, type Span, spanAt, spansMatching } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing, show, unconfirmed } from "../check-values";
import { cellAt } from "../layout";
import type { Located } from "../located";
import type { Source } from "../source";
import { type Meaning, means, termAfter, termBefore, textOf } from "../words";
import { type Label, labelOf } from "./labels";

export type DocumentKind = "order" | "invoice";

/** A number that the text plainly calls the document's own. */
export type OwnNumber = Span & { label: Label };

/** `bare` is "No." or "Ref." alone. `related` is an order's number on an invoice, or the reverse. */
type NumberRole = "own" | "bare" | "related" | "other" | undefined;

const ofOtherThings: Concept[] = [
  "other",
  "taxId",
  "sku",
  "position",
  "address",
  "quantity",
  "price",
  "total",
  "subtotal",
  "amount",
];
const ofOtherOwners: Concept[] = ["buyer", "seller", "bank", "tax", "shipping", "contact", "description", "paid"];

/** Letters, digits and the signs that join them, with a digit among them. */
const code = /(?<![A-Za-z\d])(?=[\w./‐-]{0,30}\d)[A-Za-z\d]+(?:[_./‐-][A-Za-z\d]+)*/g;

function roleOf(meaning: Meaning, kind: DocumentKind): NumberRole {
  const [isInvoice, isOrder] = [means(meaning, "invoice", "creditNote"), means(meaning, "order")];
  if (means(meaning, ...ofOtherThings) || (means(meaning, "date", "due") && !means(meaning, "number"))) return "other";
  if (kind === "invoice" ? isInvoice && !isOrder : isOrder) return "own";
  if (isInvoice || isOrder) return "related";
  if (means(meaning, ...ofOtherOwners)) return "other";
  if (means(meaning, "document")) return "own";
  return means(meaning, "number", "reference") ? "bare" : undefined;
}

/** Every number that a label gives as the document's own, in order. */
export function findOwnNumbers(source: Source, kind: DocumentKind): OwnNumber[] {
  const own = findLabelledCodes(source, (label) => roleOf(label.meaning, kind) === "own");
  const byName = own.filter(({ label }) => means(label.meaning, "invoice", "creditNote", "order"));
  return byName.length > 0 ? byName : own;
}

function findLabelledCodes(source: Source, isWanted: (label: Label) => boolean): OwnNumber[] {
  return spansMatching(source.text, code).flatMap(({ start, end }) => {
    // Capitals before it are its prefix, unless they are a label: "BJI 0098", but "PO 0098".
    const prefix = termBefore(source, start)
      ? ""
      : (/(?<!\S)[A-Z]{1,4} $/.exec(source.text.slice(Math.max(0, start - 6), start))?.[0] ?? "");
    const place = { start: start - prefix.length, end };
    const cell = cellAt(source.layout, place.start);
    // The figures of a table are most of a long document, and none of them is its number.
    if (!cell || (cell.line.cells.length > 3 && /^[\d.]+$/.test(textOf(source, place)) && place.end - place.start < 3))
      return [];
    const label = labelOf(source, place);
    return label.isDirect && isWanted(label) && isCode(source, place, label) ? [{ ...place, label }] : [];
  });
}

/** "Order 5 fries" asks for goods, and "Invoice 3 May" gives a date. */
function isCode(source: Source, place: Span, label: Label): boolean {
  const date = spanAt(source.dates(), place.start);
  const [written, next] = [textOf(source, place), source.text.slice(place.end, place.end + 3)];
  if (/^\d+(?:x|\.\d\d)$/i.test(written) || /^[,%]\d?\d| ?[x×%]\W/.test(next) || source.text[place.start - 1] === "(")
    return false;
  if (means(label.meaning, "number")) return !date || /^\d+$/.test(written) || !means(label.meaning, "date");
  const countsGoods =
    /^\d+$/.test(written) &&
    /^ ['"\p{L}]/u.test(next) &&
    !means(termAfter(source, place.end)?.concepts, "to", "from", "date", "filler");
  const isInLine = cellAt(source.layout, label.start)?.line === cellAt(source.layout, place.start)?.line;
  return !date && !countsGoods && (isInLine ? written.length > 1 : /^(?=.*\d{3})(?!\d{4}$)\S+$/.test(written));
}

type Claim = { pointer: string; value: unknown; places: Located[] };

/** Checks an invoice's or order's own number against every other. Returns where it stands. */
export function checkOwnNumber(
  findings: Findings,
  source: Source,
  kind: DocumentKind,
  claim: Claim,
  stated: OwnNumber[],
): Span[] {
  const { pointer, value, places } = claim;
  const [first] = stated;
  const fact = first && `The text gives the ${kind}'s number as ${quote(source.text, first)}`;
  if (typeof value !== "string") {
    const bare = first ? undefined : findHeadNumber(source, kind);
    if (value === null && (fact || bare))
      contradict(findings, pointer, `${fact ?? `The text has the number ${quote(source.text, bare)}`}.`);
    return [];
  }

  const labelled = places.slice(0, 50).map((place) => {
    const label = labelOf(source, place);
    return { place, label, role: roleOf(label.meaning, kind) };
  });
  const withRole = (...roles: NumberRole[]) => labelled.filter(({ role }) => roles.includes(role));
  const [own] = withRole("own").sort((a, b) => Number(b.label.isDirect) - Number(a.label.isDirect));
  const [best] = [own ?? [], withRole("bare"), withRole("related"), withRole(undefined), labelled].flat();
  if (!best) return [];
  findings.evidence[pointer] = best.place;

  const isNamed = withRole("own").some(
    ({ label }) => label.isDirect && means(label.meaning, "invoice", "creditNote", "order"),
  );
  const isSmall = /^\d{1,2}$/.test(value);
  if (fact && !isNamed && !places.some((place) => spanAt(stated, place.start) ?? firstIn(stated, place)))
    contradict(findings, pointer, `${fact}, not ${show(value)}.`);
  else if (best.role === "other" && best.label.isDirect && !places.some((place) => firstIn(stated, place))) {
    contradict(
      findings,
      pointer,
      `${show(value)} is not the ${kind}'s number: the text has ${quote(source.text, { start: best.label.start, end: best.place.end })}.`,
    );
  } else if (!best.role && isSmall)
    markMissing(findings, pointer, `The text does not give ${show(value)} as a reference.`);
  else if (best.role !== "own" && best.role !== "bare")
    findings.evidence[pointer] = unconfirmed(best.place, `No label calls it the ${kind}'s number.`);
  // An order numbered 12 may also be for 12 of something.
  return /^\d+$/.test(value) ? [best, ...withRole("own", "bare")].map(({ place }) => place) : places;
}

/** "No. 17" or "#17" that has a cell to itself, at the head of the document. */
function findHeadNumber(source: Source, kind: DocumentKind): Span | undefined {
  return findLabelledCodes(source, ({ meaning, start }) => {
    const cell = cellAt(source.layout, start);
    return (
      roleOf(meaning, kind) === "bare" &&
      means(meaning, "number") &&
      cell?.start === start &&
      cell.line.at < 12 &&
      cell.line.cells.length < 3
    );
  }).find((place) => place.end === cellAt(source.layout, place.start)?.end);
}

/** A purchase order's number is any but the invoice's own. */
export function checkOrderNumber(findings: Findings, source: Source, { pointer, value, places }: Claim): void {
  const roles = places
    .slice(0, 50)
    .map((place) => ({ place, role: roleOf(labelOf(source, place).meaning, "invoice") }));
  const best = roles.find(({ role }) => role === "related") ?? roles.find(({ role }) => role !== "own");
  if (best)
    findings.evidence[pointer] =
      best.role === "related" ? best.place : unconfirmed(best.place, "No label calls it an order's number.");
  else if (roles.length > 0) contradict(findings, pointer, `${show(String(value))} is the invoice's own number.`);
}
