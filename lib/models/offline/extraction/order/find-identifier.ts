import { anyOf, everywhere, GRAMMAR, pattern } from "../text/words";

const ORDER = anyOf(
  "purchase_order order po p\\.o\\. bestell(?:ung)?(?:nummer|nr)? ordernummer auftrag commande pedido ordine",
);
const INVOICE = anyOf(
  "invoice inv receipt bill facture factura fattura faktura factuur(?:nummer)? rechnung(?:snummer|snr)?",
);
const REFERENCE = anyOf("ref reference confirmation booking ticket quote");

const MARKER = String.raw`${anyOf("id no nr num number ref reference code confirmation is was")}|n[°º]|[#№:=]`;
const CODE = String.raw`(?=[\p{L}_/-]{0,20}\d)[\p{L}\d](?:[\p{L}\d_/-]{0,38}[\p{L}\d])?(?![\p{L}\d]|[.,]\d)`;
const COUNTS_SOMETHING = pattern`^ ?(?:[×*]|(?!${GRAMMAR}|\p{L}+ed\b|\p{L}+:)\p{L})`;

const introducedBy = (cue: string) =>
  everywhere(pattern`${cue}(?<marker>(?:[ \t.(-]{0,40}(?:${MARKER})){0,4})(?<gap>[\s.,|"(–—-]{0,60})(?<id>${CODE})`);

const CUES = {
  order: [ORDER, INVOICE, REFERENCE].map(introducedBy),
  invoice: [INVOICE, REFERENCE].map(introducedBy),
};
/** A code needs no word before it at the head of the text, or after a number sign. */
const UNANNOUNCED =
  /^\s*(?<id>[A-Z]{2,5}-\d{3}[\d-]*)(?=:| for | from | by |\n)|(?<=^|\n|(?:[:,.]|Re|for) )#(?<id2>[A-Z]{0,4}-?\d{3,20})\b/;

export type Identifier = { id: string; start: number; end: number };

/** The number of an order or an invoice, with the span of the words that introduce it. */
export function findIdentifier(text: string, kind: keyof typeof CUES): Identifier | undefined {
  for (const cue of CUES[kind]) {
    for (const { 0: found, index: start, groups: { marker = "", gap = "", id = "" } = {} } of text.matchAll(cue)) {
      const end = start + found.length;
      // "Order 500 flyers" and "Order: 2x Mug" begin with a quantity.
      const isNamed = /[^\s:=]/.test(marker.replace(/is|was/i, ""));
      const isQuantity = /^\d+(?:x|kg|g)?$/i.test(id) && !isNamed && COUNTS_SOMETHING.test(text.slice(end, end + 30));
      const isElsewhere =
        (gap.includes("\n") && (!marker || /^\d{1,3}x?$/i.test(id))) || (/[.,]/.test(gap) && !isNamed);
      if (isQuantity || isElsewhere || /^(?:\d+x|x\d+|\d{4}-\d\d-\d\d|\d\d?\/\d\d?(?:\/\d+)?)$/i.test(id)) continue;
      // In "PO-1234" the word is part of the number.
      return { id: /^\p{L}+-$/u.test(found.slice(0, -id.length)) ? found : id, start, end };
    }
  }
  const match = UNANNOUNCED.exec(text);
  const id = match?.groups?.id ?? match?.groups?.id2;
  return match && id ? { id, start: match.index, end: match.index + match[0].length } : undefined;
}
