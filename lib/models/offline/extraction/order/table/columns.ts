import { anyOf, pattern } from "../../text/words";

/** The first rule that matches a heading decides what its column holds. */
const HEADINGS = [
  ["orderId", "order(?:_(?:id|no|number|ref))?$ po(?:_(?:no|number))?$"],
  ["email", "e_?mail"],
  ["customer", "customer client buyer"],
  ["currency", "currency ccy"],
  [
    "sku",
    `sku code asin ref reference réf mpn p_n artikelnummer
    (?:item|part|product|article|art|cat|catalog|stock|model)_(?:no|nr|number|id)`,
  ],
  [
    "qty",
    "qty quantity qt[ée] quantité menge anzahl aantal cantidad cant count units$ pcs pieces hours hrs ordered how_many",
  ],
  ["unitPrice", "unit_?(?:price|cost) each per rate u_(?:p|price) einzelpreis stückpreis unitaire unitario"],
  [
    "lineTotal",
    "(?:line|sub)?total amount amt sum ext extended value gesamt\\p{L}* summe betrag montant importe totaal",
  ],
  ["discount", "discount disc"],
  ["price", "price cost preis prix precio prijs prezzo"],
  ["description", "description desc details beschreibung bezeichnung d[ée]signation descripción omschrijving"],
  ["name", "items? products? name title articles? artikel goods services? part material produ[ck]to? produit artículo"],
] as const;

export type Column = (typeof HEADINGS)[number][0];

const RULES = HEADINGS.map(([column, words]) => ({ column, rule: pattern`${anyOf(words)}` }));

const ANY_HEADING = pattern`${HEADINGS.map(([, words]) => anyOf(words.replaceAll("$", ""))).join("|")}`;

/** A quick test, which spares most lines the full one. */
export function mayBeHeader(line: string): boolean {
  return line.length < 400 && !/\d/.test(line) && ANY_HEADING.test(line.replaceAll("_", " "));
}

/** What each cell of a header row announces, or nothing if the row is no header of items. */
export function readColumns(cells: string[]): (Column | undefined)[] | undefined {
  const columns = cells.map((cell) => {
    const words =
      cell
        .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
        .replace("#", " no")
        .match(/\p{L}+/gu) ?? [];
    return words.length > 4 ? undefined : RULES.find(({ rule }) => rule.test(words.join(" ")))?.column;
  });
  // Beside a "Product" column, "Name" is the buyer's.
  const plainName = cells.findIndex((cell) => /^name$/i.test(cell));
  const goods = cells.findIndex((cell) => /^(?:product|item)$/i.test(cell));
  if (plainName >= 0 && goods > plainName) columns[plainName] = "customer";

  const has = (...wanted: Column[]) => wanted.some((column) => columns.includes(column));
  if (!has("qty", "unitPrice", "price", "lineTotal")) return undefined;
  if (has("name", "description", "sku")) return columns;
  // Whatever the one unknown heading beside a quantity and a price is ("Wine", "Plant"), it names the goods.
  const unknown = columns.indexOf(undefined);
  const isNamed = has("qty") && has("unitPrice", "price", "lineTotal") && unknown >= 0;
  return isNamed ? columns.with(unknown, "name") : undefined;
}
