import { isObject } from "@/lib/json/value";
import { fold } from "@/lib/text/normalise";
import { byStart, countBefore, quote, type Span, spanAt } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, unconfirmed } from "../check-values";
import { above, cellAt, inColumn, leftOf } from "../layout";
import type { Located } from "../located";
import type { Source } from "../source";
import { meaningOf, means, termBefore, textOf } from "../words";
import type { Roles } from "./check-roles";
import { addressee, fullerName, letterhead, otherThanName, statedName } from "./names";
import { isCreditNote } from "./numbers";
import { type PartyLabel, partyLabelOf, positionOf, type Side } from "./sides";

type Party = {
  key: "vendor" | "customer";
  side: Side;
  fields: Record<string, unknown>;
  name: string;
  places: { place: Located; label: PartyLabel | undefined }[];
  /** It is the person's own organisation. */
  isOwn: boolean;
  /** Above zero, the text gives it as the seller; below, as the buyer. */
  lean: number;
};

/** With `names`, the places of both parties' names, in order. */
type Setting = Roles & { names: Span[] };

const weights = { plainLabel: 6, label: 3, ownName: 9 };

/** Less than this between two parties is no sign of who is who. */
const telling = 2;

/** Checks who sells and who buys, and that each is named in full. */
export function checkParties(findings: Findings, roles: Roles): void {
  const { source, locate, kind, record } = roles;
  const given = (kind === "order" ? (["customer"] as const) : (["vendor", "customer"] as const)).flatMap((key) => {
    const fields = record[key];
    const name = isObject(fields) && typeof fields.name === "string" ? fields.name : "";
    return isObject(fields) ? [{ key, fields, name, found: name ? locate(name).slice(0, 50) : [] }] : [];
  });
  const setting = { ...roles, names: given.flatMap(({ found }) => found).sort(byStart) };
  const parties = given.map(({ found, ...party }) => weigh(setting, party, found));

  for (const party of parties) {
    const other = parties.find((one) => one !== party && one.places.length > 0);
    const pointer = `/${party.key}/name`;
    const stated = party.fields.name === null && plainName(setting, party);
    if (stated)
      contradict(findings, pointer, `The text seems to name the ${party.key}: ${quote(source.text, stated)}.`);

    const best = (party.places.find(({ label }) => label?.side === party.side) ?? party.places[0])?.place;
    const fault = best && (noName(setting, party) ?? sideFault(setting, party, other) ?? cutShort(source, party));
    if (fault) contradict(findings, pointer, fault);
    const isSure = fault || (kind === "invoice" ? supportFor(party, other) >= telling : isIntroduced(source, party));
    if (best)
      findings.evidence[pointer] = isSure
        ? best
        : unconfirmed(best, `Nothing in the text shows that this is the ${party.key}.`);
    if (other && !fault) checkDetails(findings, setting, party, other);
  }
}

function weigh(
  { source, kind, names, ownNames }: Setting,
  party: Pick<Party, "key" | "fields" | "name">,
  found: Located[],
): Party {
  const places = found.map((place) => ({ place, label: partyLabelOf(source, place, names) }));
  const weightOf = (side: Side) => {
    const labels = places.flatMap(({ label }) => (label?.side === side ? [label] : []));
    return labels.some(({ isPlain }) => isPlain) ? weights.plainLabel : labels.length > 0 ? weights.label : 0;
  };
  const labelled = weightOf("seller") - weightOf("buyer");
  // One's own organisation buys, unless the invoice is one that it wrote.
  const isOwn = kind === "invoice" && labelled <= 0 && ownNames.some((own) => isSameName(own, party.name));
  // A credit note may have been written by either side, so its letterhead says nothing.
  const position = kind === "invoice" && !isCreditNote(source) ? positionOf(source, party.name, found, names) : 0;
  return {
    ...party,
    side: party.key === "vendor" ? "seller" : "buyer",
    places,
    isOwn,
    lean: labelled + (isOwn ? -weights.ownName : position),
  };
}

function isSameName(one: string, other: string): boolean {
  const [a = "", b = ""] = [one, other].map(
    (name) =>
      `${fold(name)
        .replace(/[^\p{L}\d]+/gu, " ")
        .trim()} `,
  );
  return a.length > 1 && b.length > 1 && (a.startsWith(b) || b.startsWith(a));
}

/** How much more the text speaks for a party's side than against it. */
function supportFor({ side, lean }: Party, other?: Party): number {
  return (side === "seller" ? 1 : -1) * (lean - (other?.lean ?? 0));
}

/** Whoever an order is by, from or for, or is signed by, is its customer. */
function isIntroduced(source: Source, { places }: Party): boolean {
  return places.some(({ place, label }) => {
    const cell = cellAt(source.layout, place.start);
    const neighbour = cell?.start === place.start ? (leftOf(cell) ?? above(source.layout, cell)) : undefined;
    const lead = neighbour
      ? meaningOf(source, neighbour)
      : termBefore(source, place.start - Number(source.text[place.start - 2] === ",") * 2)?.concepts;
    return label !== undefined || means(lead, "from", "to", "signOff", "name", "buyer", "shipTo");
  });
}

/** The name that the text plainly gives for a party which the record has as null. */
function plainName({ source, locate, kind, names, ownNames }: Setting, { side }: Party): Span | undefined {
  const stated = statedName(source, side, names);
  if (stated || kind === "order") return stated;
  if (side === "seller") return letterhead(source, names);
  const own = ownNames.flatMap((name) => locate(name)).find(({ start }) => !spanAt(names, start));
  return own ?? (names.length > 0 ? addressee(source, names) : undefined);
}

function noName({ source, record }: Setting, { name, places, side }: Party): string | undefined {
  const isFirst = places.some(({ label }) => label?.side === side && label.isPlain);
  const isItem = Array.isArray(record.items) && record.items.some((item) => isObject(item) && item.name === name);
  const isHead = places.some(
    ({ place }) =>
      cellAt(source.layout, place.start)?.line.at === 0 && !means(meaningOf(source, place), "invoice", "order"),
  );
  const thing = places[0] && otherThanName(source, places[0].place, isFirst || isHead);
  return thing || (isItem && places.length === 1) ? `${quote(name)} is ${thing ?? "an item"}, not a name.` : undefined;
}

function sideFault({ source, kind, names }: Setting, party: Party, other: Party | undefined): string | undefined {
  const name = quote(party.name);
  const opposite = party.key === "vendor" ? "customer" : "vendor";
  const isLabelled = party.places.some(({ label }) => label?.side === party.side);
  const wroteOrder =
    kind === "order" && party.places.some(({ label }) => label && means(meaningOf(source, label), "issuer"));
  if (wroteOrder) return undefined;
  const against = party.places.find(({ label }) => label?.isPlain && label.side !== party.side)?.label;
  if (against && !isLabelled)
    return `${name} stands with the label ${quote(source.text, against)}, so it is the ${opposite}.`;
  if (
    other &&
    !isLabelled &&
    party.places[0]?.place.start === other.places[0]?.place.start &&
    party.name === other.name
  ) {
    return `${name} is given as both the vendor and the customer.`;
  }

  const support = supportFor(party, other);
  if (kind === "invoice" && support <= -telling && !(isLabelled && support > -weights.label)) {
    if (party.isOwn) return `${name} is your own organisation, and nothing in the text gives it as the vendor.`;
    if (other?.isOwn) return `Your own organisation is the customer, so ${name} is not.`;
    return `By where the two names stand in the document, and what stands with them, ${name} is the ${opposite}.`;
  }
  // On an order, "Buyer" is as often the person at the company whose letterhead it is.
  const isIssuer = kind === "order" && party.places.some(({ place }) => isCompanyOrHead(source, place));
  const stated = !isLabelled && !isIssuer && supportFor(party) < 1 && statedName(source, party.side, names);
  if (!stated || fold(textOf(source, stated)).includes(fold(party.name))) return undefined;
  return `The text gives the ${party.key} as ${quote(source.text, stated)}, not ${name}.`;
}

function isCompanyOrHead(source: Source, place: Span): boolean {
  return means(meaningOf(source, place), "legalForm") || cellAt(source.layout, place.start)?.line.at === 0;
}

/** A name is cut short if the text goes on with it wherever it is labelled, or else wherever it opens a block's line. */
function cutShort(source: Source, { places, side, name }: Party): string | undefined {
  const written = places.filter(({ place }) => place.kind === "quoted");
  const labelled = written.filter(({ label }) => label?.side === side && label.isPlain);
  const opening = written.filter(({ place }) => {
    const cell = cellAt(source.layout, place.start);
    return cell?.start === place.start && cell.line.cells.length < 3;
  });
  const judged = [labelled, opening, written].find(({ length }) => length > 0) ?? [];
  const [fuller, ...others] = judged.map(({ place }) => fullerName(source, place));
  return fuller && others.every(Boolean)
    ? `The name goes on: the text has ${quote(source.text, fuller)}, not just ${quote(name)}.`
    : undefined;
}

/** An e-mail address or a tax number is the party's whose name it stands under. */
function checkDetails(findings: Findings, { source, locate, names }: Setting, party: Party, other: Party): void {
  const { layout } = source;
  function ownerOf(place: Span): { owner: Party | undefined; isInBlock: boolean } {
    const name = names[countBefore(names, place.start) - 1];
    const [top, own] = [name, place].map((span) => span && cellAt(layout, span.start));
    const lines = top && own ? layout.lines.slice(top.line.at + 1, Math.min(own.line.at, top.line.at + 10) + 1) : [];
    const isUnder = top && own && lines.length < 10 && (inColumn(own.line, top) === own || own.line.cells.length <= 2);
    const isLabelled = lines.some((line) => means(meaningOf(source, line), "seller", "buyer", "shipTo"));
    const owner =
      isUnder && !isLabelled
        ? [party, other].find(({ places }) => places.some((one) => one.place === name))
        : undefined;
    return {
      owner,
      isInBlock:
        lines.every(({ opensBlock, cells }) => !opensBlock && cells.length === top?.line.cells.length) &&
        top?.line.cells.length === 1,
    };
  }
  for (const field of ["email", "tax_id"]) {
    const [pointer, value] = [`/${party.key}/${field}`, party.fields[field]];
    const places = (typeof value === "string" ? locate(value) : [])
      .slice(0, 20)
      .map((place) => ({ place, ...ownerOf(place) }));
    const own = places.find(({ owner }) => owner === party);
    if (own) findings.evidence[pointer] = own.place;
    else if (places.length > 0 && places.every(({ owner, isInBlock }) => owner === other && isInBlock)) {
      contradict(findings, pointer, `${quote(String(value))} stands under the ${other.key}'s name.`);
    } else if (places[0])
      findings.evidence[pointer] = unconfirmed(places[0].place, `It does not stand under the ${party.key}'s name.`);
  }
}
