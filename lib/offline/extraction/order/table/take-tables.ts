import type { ItemDraft } from "../item-draft";
import { findHeader, type Header } from "./find-header";
import { type Row, readRow } from "./read-row";

const RULE_LINE = /^[\s|:+=_\u2500-\u257f-]*$/;
/** Columns that speak of the whole order, and the labels under which they rejoin the text. */
const ORDER_COLUMNS = [
  ["orderId", "Order ID"],
  ["customer", "Customer"],
  ["email", "Email"],
  ["currency", "Currency"],
  ["orderTotal", "Total"],
] as const;

/** Reads the items of every table that has a header. `rest` is the text without them, `facts` included. */
export function takeTables(text: string) {
  const items: ItemDraft[] = [];
  const lines: string[] = [];
  const facts = new Set<string>();
  let hasEnded = false;
  let headerAt = 0;
  let lineTotal: string | undefined;
  let header: Header | undefined;
  for (const line of text.replace(/[│┃]/g, "|").split("\n")) {
    const found = findHeader(line);
    header = found ?? header;
    if (found) headerAt = lines.length;
    if (found || RULE_LINE.test(line)) {
      hasEnded ||= !line.trim();
      lines.push(found ? line : "");
      continue;
    }
    const cells = header?.cellsOf(line) ?? [];
    const row = header && toRow(header, cells);
    const item = row && readRow(row);
    // Below the table, "PO number, 4512" has the form of a row but no price.
    if (!item || (hasEnded && item.prices.length === 0 && items.at(-1)?.prices[0])) {
      hasEnded = true;
      // "Total,,,45.00" is a labelled amount like any other.
      lines.push(
        cells.length === header?.columns.length && /[,;|]/.test(line) && cells.includes("") ? labelled(cells) : line,
      );
      continue;
    }
    hasEnded = false;
    // Only a row shows that the line above was a header.
    lines[headerAt] = "";
    items.push(item);
    lineTotal = row.get("lineTotal");
    for (const [column, label] of ORDER_COLUMNS) if (row.get(column)) facts.add(`${label}: ${row.get(column)}`);
  }
  // One row that also names its customer or its number is the whole order.
  if (items.length === 1 && facts.size > 0 && lineTotal && !/total/i.test([...facts, ...lines].join())) {
    facts.add(`Total: ${lineTotal}`);
  }
  const isMixed = [...facts].filter((fact) => fact.startsWith("Order ID")).length > 1;
  const doubts = isMixed ? [{ pointer: "/order_id", message: "The table holds several orders." }] : [];
  return { items, doubts, facts: [...facts].join("\n"), rest: [...facts, ...lines].join("\n") };
}

/** Of two columns of one kind, the first counts. */
function toRow({ columns }: Header, cells: string[]): Row | undefined {
  const fits = cells.length > 1 && !cells.slice(columns.length).some(Boolean);
  return fits ? new Map(columns.map((column, index) => [column, cells[index] ?? ""] as const).toReversed()) : undefined;
}

function labelled(cells: string[]): string {
  return cells.filter(Boolean).join("\t");
}
