import { anyOf, pattern } from "@/lib/offline/extraction/text/words";
import { findCurrencies } from "@/lib/text/money/scan-money";

/** The first rule that matches a heading decides what its column holds. */
const HEADINGS = [
  ["orderId", "order(?:_(?:id|no|number|ref))?$ po(?:_(?:no|number))?$"],
  ["orderTotal", "(?:order|grand|invoice)_total"],
  ["email", "e_?mail"],
  ["customer", "customer client buyer (?:billing|shipping|full|contact)_name (?:bill|ship)_to"],
  ["currency", "currency ccy"],
  [
    "sku",
    `sku code asin ref reference réf mpn p_n artikelnummer
    (?:item|part|product|article|art|cat|catalog|stock|model)_(?:no|nr|number|id)`,
  ],
  [
    "qty",
    `q_?ty quantity qt[ée] quantité menge anzahl aantal cantidad cant count units$ pcs pieces hours hrs
    (?<!date_)(?:ordered|needed|required)$ how_many`,
  ],
  ["unitPrice", "unit_?(?:price|cost) each per rate u_(?:p|price) einzelpreis stückpreis unitaire unitario"],
  [
    "lineTotal",
    "(?:line|sub)?total amount amt sum ext extended value gesamt\\p{L}* summe betrag montant importe totaal",
  ],
  ["discount", "discount disc"],
  ["price", "price cost wholesale preis prix precio prijs prezzo"],
  [
    "description",
    "description desc details particulars beschreibung bezeichnung d[ée]signation descripción omschrijving",
  ],
  ["name", "items? products? name title articles? artikel goods services? part material produ[ck]to? produit artículo"],
] as const;

export type Column = (typeof HEADINGS)[number][0] | "row";

const RULES = HEADINGS.map(([column, words]) => ({ column, rule: pattern`${anyOf(words)}` }));
const ANY_HEADING = pattern`${HEADINGS.map(([, words]) => anyOf(words.replaceAll("$", ""))).join("|")}`;

/** A quick test, which spares most lines the full one. */
export function mayBeHeader(line: string): boolean {
  return line.length < 400 && !/\d/.test(line) && (/[|\t]/.test(line) || ANY_HEADING.test(line.replaceAll("_", " ")));
}

export function columnOf(heading: string): Column | undefined {
  const spaced = heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ").replace("#", " no");
  const words = spaced.match(/\p{L}+/gu) ?? [];
  if (words.length > 4) return undefined;
  const column = RULES.find(({ rule }) => rule.test(words.join(" ")))?.column;
  if (!column && /^\p{L}{1,3} ?\/ ?(?:kg|lb|pc|unit|m|l)$/iu.test(heading)) return "unitPrice";
  // A currency is heading enough: "Unit (EUR)", "£/kg".
  if (column || !/\p{Sc}|\b[A-Z]{3}\b/u.test(heading) || !findCurrencies(heading)[0]) return column;
  return heading.includes("/") ? "unitPrice" : "price";
}
