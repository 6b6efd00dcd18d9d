import { anyOf, either, everywhere, GRAMMAR, pattern } from "../text/words";

const ORDER = anyOf(`
  purchase_order (?:back|pre|re)?order ord[.]? l?po p/o p[.]o[.] bestell(?:ung)?(?:nummer|nr)? ordernummer auftrag
  commande pedido ordine`);
const INVOICE = anyOf(`
  invoice inv receipt bill facture factura fattura faktura factuur(?:nummer)? rechnung(?:snummer|snr)?`);
/** In brackets, a "ref" is an item's. */
const REFERENCE = `(?<!\\()${anyOf("ref reference confirmation booking ticket quote docket requisition")}`;

const NUMBER_WORD = anyOf("id no nr num number ref reference code confirmation is was will_be");
const MARKER = String.raw`(?:\n(?=number)|[ \t.(_-]{0,40})(?:${NUMBER_WORD}|n[°º.]|[#№:=])`;
const CODE = String.raw`(?=[\p{L}_/-]{0,20}\d)[\p{L}\d](?:[\p{L}\d_/-]{0,38}[\p{L}\d])?(?![\p{L}\d]|[.,]\d)`;
const introducedBy = (cue: string) =>
  everywhere(pattern`${cue}(?<marker>(?:${MARKER}){0,4})(?<gap>[\s.,;|"(/–—-]{0,60})(?<id>${CODE})`);

/** "order summary (No. 5582)": with words in between, only a "No." or a "#" shows which number is meant. */
const DESCRIBED_ORDER = String.raw`${ORDER}(?: \p{L}+){0,2},?(?=[\s(]{1,40}(?:#|no\b|number)| \([A-Z]+-?\d{3})`;

const CUES = {
  order: [ORDER, DESCRIBED_ORDER, INVOICE, REFERENCE].map(introducedBy),
  invoice: [INVOICE, REFERENCE].map(introducedBy),
};
/** A code needs no word before it at the head of the text, or after a number sign that follows no item. */
const UNANNOUNCED = [
  /(?<=! )#([A-Z]{0,4}-?\d{2,20})(?=:)/,
  /^\s*([A-Z]{2,5}-\d{3}[\d-]*)(?=:| for | from | by |\n)/,
  /(?<=^|\n|ordered \(|(?:[:,.]|Re|for|^\w+|^\w+ sale) )#([A-Z]{0,4}-?\d{2,20})\b/,
];
/** In "PO-1234" and "Order ID-62" the word is part of the number. */
const OWN_PREFIX = /^\p{L}+[/-]$|(?<=: | (?!NO))[A-Z]{2,3}-$/u;
const NEVER_AN_ID = either(/^\d+x$/, /^\d{4}-\d\d-\d\d$/, /^\d\d?\/\d\d?\/\d+$/);
const TITLE_WITH_YEAR = /^\p{L} order 20[23]\d$/imu;
const OWNED = pattern`(?:${anyOf("the my our your his her their for of")}|\p{L}(?<!let)['’]s) $`;
const COUNTS_SOMETHING = pattern`^ ?(?:[×*]|(?!${GRAMMAR}|\p{L}+ed\b(?! \p{L}+s\b)|contains|includes|consists|goes|belongs|
  \p{L}+:|\p{L}+ \p{L}+ \d+ ?x )\p{L})`;

/** The number of an order or an invoice. In `rest`, § stands for it and the words that introduce it. */
export function findIdentifier(source: string, kind: keyof typeof CUES): { id: string | null; rest: string } {
  const text = withoutSkuSigns(source.replaceAll("§", " "));
  const without = ({ index, 0: found }: RegExpExecArray) =>
    `${text.slice(0, index)}§${text.slice(index + found.length)}`;
  for (const cue of CUES[kind]) {
    const match = text.matchAll(cue).find(isIdentifier);
    if (!match) continue;
    const id = match.groups?.id ?? "";
    const prefix = OWN_PREFIX.exec(match[0].slice(0, -id.length))?.[0] ?? "";
    return { id: prefix + id, rest: without(match) };
  }
  const match = UNANNOUNCED.map((rule) => rule.exec(text)).find(Boolean);
  return match ? { id: match[1] ?? null, rest: without(match) } : { id: null, rest: text };
}

/** Where several lines begin with a "#" and a code, those are items. */
function withoutSkuSigns(text: string): string {
  const sign = /^#(?=[A-Z]{1,4}-?\d+ \p{L})/gmu;
  return (text.match(sign)?.length ?? 0) > 1 ? text.replace(sign, "") : text;
}

function isIdentifier({ 0: found, index, input, groups: { marker = "", gap = "", id = "" } = {} }: RegExpExecArray) {
  const after = input.slice(index + found.length, index + found.length + 30);
  // On the next line it must stand alone, or it begins an item.
  const isBelow = gap.includes("\n") && (!marker || /^\d{1,3}$/.test(id) || /^ \p{L}/u.test(after));
  if (isBelow || NEVER_AN_ID.test(id)) return false;
  if (/[^\s:=]/.test(marker.replace(/is|was|will be/i, ""))) return true;
  if (/^(?:0\d+|\d{5,})$/.test(id) && !/000$/.test(id)) return true;
  if (/^\d\d?\/\d\d?$/.test(id) || TITLE_WITH_YEAR.test(input.slice(Math.max(0, index - 2), index + found.length + 1)))
    return false;
  const isNoun = OWNED.test(input.slice(Math.max(0, index - 8), index)) && gap === " " && !marker;
  // With no "No." or "#" to announce it, the number may be a quantity: "Order 500 flyers".
  return isNoun || (!/[.,]\s/.test(gap) && !(/^\d+(?:\/\d)?(?:kg|g)?$/i.test(id) && COUNTS_SOMETHING.test(after)));
}
