import { findAmounts } from "@/lib/money/find-amounts";
import { chargeKind } from "./charge-kind";
import type { Column } from "./columns";
import { findHeader, type Header } from "./find-header";
import type { ItemDraft, Price } from "./item-draft";

const RULE_LINE = /^[\s|:+=_─━-]*$/;
const PRICE_COLUMNS = [
  ["unitPrice", "unit"],
  ["price", "open"],
  ["lineTotal", "line"],
] as const;
/** Columns that speak of the whole order, and the labels under which they rejoin the text. */
const ORDER_COLUMNS = [
  ["orderId", "Order ID"],
  ["customer", "Customer"],
  ["email", "Email"],
  ["currency", "Currency"],
] as const;

/** Reads the items of every table that has a header. `rest` is the text without them. */
export function takeTables(text: string): { items: ItemDraft[]; rest: string; mixesOrders: boolean } {
  const items: ItemDraft[] = [];
  const rest: string[] = [];
  const facts = new Set<string>();
  let header: Header | undefined;
  for (const line of text.replace(/[│┃]/g, "|").split("\n")) {
    if (RULE_LINE.test(line)) {
      rest.push("");
      continue;
    }
    const found = findHeader(line);
    header = found ?? header;
    if (found) continue;
    const cells = header?.cellsOf(line) ?? [];
    const columns = header?.columns ?? [];
    const cell = (column: Column) => cells[columns.indexOf(column)] || undefined;
    const fits = cells.length > 1 && !cells.slice(columns.length).some(Boolean);
    const item = fits ? readRow(cell, cells, columns) : undefined;
    if (item) {
      items.push(item);
      for (const [column, label] of ORDER_COLUMNS) if (cell(column)) facts.add(`${label}: ${cell(column)}`);
    } else
      rest.push(
        cells.length === columns.length && /[,;|]/.test(line) && cells.includes("")
          ? cells.filter(Boolean).join("\t")
          : line,
      );
  }
  const mixesOrders = [...facts].filter((fact) => fact.startsWith("Order ID")).length > 1;
  return { items, rest: [...facts, ...rest].join("\n"), mixesOrders };
}

function readRow(
  cell: (column: Column) => string | undefined,
  cells: string[],
  columns: Header["columns"],
): ItemDraft | undefined {
  const [short, long] = [cell("name"), cell("description")];
  // Beside a description, the "Item" column holds a code or a row number.
  const isCode = long && short && /^[A-Z\d_./-]+$/.test(short) && /\d/.test(short);
  const name = isCode ? long : (short ?? long);
  const sku = cell("sku")?.replace(/^(?:[-–—]|n\/a)$/i, "") || (isCode && short.length > 3 ? short : undefined);
  const qty = numberIn(cell("qty"));
  const prices = PRICE_COLUMNS.flatMap(([column, per]): Price[] => {
    const amount = numberIn(cell(column));
    return amount
      ? [
          {
            amount,
            per: per === "open" && columns.includes("lineTotal") ? "unit" : per,
            ...(per === "open" && { likely: "unit" }),
          },
        ]
      : [];
  });
  if (!(name ?? sku) || (!qty && prices.length === 0) || (cell("qty") && !qty)) return undefined;
  const label = cells.find((one) => /\p{L}/u.test(one)) ?? "";
  const kind = chargeKind(label);
  const isSummary =
    kind &&
    (!qty ||
      /^(?:grand |sub.?|order )?total\b.{0,8}$/i.test(label) ||
      (qty.value.eq(1) && label === name && !sku && !label.includes(" ")));
  if (isSummary || (columns.includes("qty") && !qty && label.includes(":"))) return undefined;
  return { name, sku, qty: qty?.value, prices, explicit: true, guessed: columns.includes("qty") && !qty };
}

/** The number in a cell that holds one, with at most a word beside it. */
function numberIn(cell: string | undefined) {
  const [amount, another] = cell ? findAmounts(cell) : [];
  return amount && !another && amount.start <= 2 && (cell?.length ?? 0) - amount.end <= 12 ? amount : undefined;
}
