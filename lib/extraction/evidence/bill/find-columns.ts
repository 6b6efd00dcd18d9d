import type { Span } from "@/lib/text/spans";
import type { Layout } from "../read-layout";
import { adjustmentWords, anyWord, words } from "./vocabulary";

export type Column = "quantity" | "unit price" | "price" | "line total" | "order total" | "other";
/** A cell with no column is read by the words around it, as prose is. */
export type Cell = Span & { column: Column | undefined };

const delimiters = [/\t/g, /[|│┃]/g, / {2,}/g, /;/g, /,/g];
const lineTotal = anyWord(String.raw`amount total[e]? totaal subtotal sum ext(?:ended)? \p{L}*betrag gesamt\p{L}* summe
  montant importe bedrag 金額 金额 금액`);
const wanted = anyWord("ordered needed required how_many");
const orderTotal = anyWord("(?:order|grand|invoice)_total");

/** The cells of every table with a heading row, each under what its heading says that it holds. */
export function findColumns({ text, lines }: Layout): Cell[] {
  const cells: Cell[] = [];
  let table: { delimiter: RegExp; columns: Cell["column"][] } | undefined;
  for (const line of lines) {
    const row = text.slice(line.start, line.end);
    const heading = readHeading(row);
    table = heading ?? table;
    if (heading || !table) continue;
    const { delimiter, columns } = table;
    const parts = split(row, delimiter);
    if (parts.length !== columns.length || isSummary(row)) continue;
    for (const [index, { start, end }] of parts.entries()) {
      cells.push({ start: line.start + start, end: line.start + end, column: columns[index] });
    }
  }
  return cells;
}

function isSummary(row: string): boolean {
  return !/[\ue000\ue001]/.test(row) && (words.total.test(row) || words.subtotal.test(row));
}

function readHeading(row: string) {
  if (row.length > 300 || /[\d\ue000]/.test(row)) return undefined;
  for (const delimiter of delimiters) {
    const titles = split(row, delimiter).map(({ start, end }) => row.slice(start, end).trim());
    if (titles.length < 2 || titles.some((title) => title.length > 25)) continue;
    const known = toldApart(titles, titles.map(columnOf));
    const hasQuantity = known.includes("quantity");
    if (!hasQuantity && (titles.length < 3 || !known.some((one) => one?.endsWith("price")))) continue;
    // With no heading for it that we know, the quantity may be under any other: "Portions", "Nights".
    const columns = hasQuantity ? known.map((column) => column ?? "other") : known;
    // Beside a line total, a price is that of one unit.
    const price = columns.includes("line total") ? "unit price" : "price";
    return { delimiter, columns: columns.map((column) => (column === "price" ? price : column)) };
  }
  return undefined;
}

/** Some headings take their meaning from the others. */
function toldApart(titles: string[], columns: Cell["column"][]): Cell["column"][] {
  const priceAt = columns.findIndex((column) => column?.endsWith("price"));
  const hasPrice = priceAt >= 0;
  const hasQuantity = columns.includes("quantity") || titles.some((title) => /shipped|delivered/i.test(title));
  return titles.map((title, index) => {
    // "Amount" is money, unless a price comes after it.
    if (!hasQuantity && /^amount$/i.test(title) && index < priceAt) return "quantity";
    if (!hasQuantity && wanted.test(title) && !/date|\bby\b/i.test(title)) return "quantity";
    if (hasPrice && /^value\b/i.test(title)) return "line total";
    return !hasPrice && /^unit$/i.test(title) && index > columns.indexOf("quantity") ? "unit price" : columns[index];
  });
}

function columnOf(title: string, index: number): Cell["column"] {
  // Only in the first column is "No." sure to number the rows.
  if (index > 0 && /^(?:no\.?|number)$/i.test(title)) return undefined;
  if (words.quantity.test(title)) return "quantity";
  if (orderTotal.test(title)) return "order total";
  if (/%/.test(title) || (!words.price.test(title) && [...adjustmentWords.values()].some((kind) => kind.test(title)))) {
    return "other";
  }
  if (words.perUnit.test(title) && !/^unit$/i.test(title)) return "unit price";
  if (lineTotal.test(title)) return "line total";
  if (words.price.test(title)) return "price";
  return title === "#" || words.identifier.test(title) ? "other" : undefined;
}

function split(row: string, delimiter: RegExp): Span[] {
  const unquoted = row.trimEnd().replace(/(?<=^|[,;])"[^"]*"/g, (cell) => "_".repeat(cell.length));
  const parts: Span[] = [];
  let start = 0;
  for (const { 0: found, index } of unquoted.matchAll(delimiter)) {
    parts.push({ start, end: index });
    start = index + found.length;
  }
  return [...parts, { start, end: unquoted.length }];
}
