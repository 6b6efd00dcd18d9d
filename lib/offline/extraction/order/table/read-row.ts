import { findAmounts } from "@/lib/text/money/scan-money";
import { chargeKind } from "../charge-kind";
import type { ItemDraft, Price } from "../item-draft";
import { asSku } from "../phrase/sku";
import type { Column } from "./headings";

export type Row = Map<Column | undefined, string>;

const TOTAL = /^(?:grand |sub.?|order )?total\b.{0,8}$/i;

/** The item in a row of a table, unless the row is a total, a charge or a remark. */
export function readRow(row: Row): ItemDraft | undefined {
  const { name, sku } = namesIn(row);
  const qty = numberIn(row.get("qty"))?.value;
  const prices = pricesIn(row);
  if (!(name || sku) || (!qty && (row.get("qty") || prices.length === 0))) return undefined;

  const label = name || sku || "";
  const isPlainCharge = !qty || TOTAL.test(label) || (qty.eq(1) && !sku && !label.includes(" "));
  const lacksQuantity = row.has("qty") && !qty;
  if ((isPlainCharge && chargeKind(label)) || (lacksQuantity && label.includes(":"))) return undefined;
  // A name that is a price shows that the cells have slipped.
  const guessed = lacksQuantity || /^\p{Sc}?[\d.,]+\b(?: [A-Z]{3})?$/u.test(name ?? "");
  return { name, sku, qty, prices, explicit: true, isRow: true, guessed };
}

function namesIn(row: Row): Pick<ItemDraft, "name" | "sku"> {
  const [short, long] = [row.get("name") || undefined, row.get("description") || undefined];
  const sku = row.get("sku")?.replace(/^(?:[-–—]|n\/a)$/i, "") || asSku(row.get(undefined) ?? "");
  // Beside a description, the "Item" column may hold a code or a row number.
  if (!(long && short && /^[A-Z\d_./-]+$/.test(short) && /[\d-]/.test(short))) return { name: short ?? long, sku };
  return { name: long, sku: sku ?? (short.length > 3 ? short : undefined) };
}

function pricesIn(row: Row): Price[] {
  const priced = (column: Column | undefined, basis: Pick<Price, "per" | "likely">) => {
    const amount = numberIn(row.get(column));
    return amount ? [{ value: amount.value, currency: amount.currency, ...basis }] : [];
  };
  const [unit] = [...priced("unitPrice", { per: "unit" }), ...priced("price", { per: "open", likely: "unit" })];
  const prices = [...(unit ? [unit] : []), ...priced("lineTotal", { per: "line" })];
  // Under a heading that means nothing to us ("Trade"), a price still has its sign.
  const isMoney = /\p{Sc}/u.test(row.get(undefined) ?? "");
  return prices.length === 0 && isMoney ? priced(undefined, { per: "open", likely: "unit" }) : prices;
}

/** The number in a cell that holds one, with at most a word beside it. */
function numberIn(cell = "") {
  const [amount, another] = cell ? findAmounts(cell) : [];
  return amount && !another && amount.start <= 2 && cell.length - amount.end <= 12 ? amount : undefined;
}
