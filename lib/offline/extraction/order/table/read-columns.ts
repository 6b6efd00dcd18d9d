import { anyOf, PACKAGE, pattern, UNIT } from "@/lib/offline/extraction/text/words";
import { type Column, columnOf } from "./headings";

type Columns = (Column | undefined)[];

const FIGURES: Column[] = ["qty", "unitPrice", "price", "lineTotal"];
/** Where no heading is plainly the quantity's, one of these is, if it comes after the name: "Cases", "No.". */
const MAY_BE_QUANTITY = pattern`${PACKAGE}|${UNIT}|${anyOf("weight no number order")}|^amount$`;
const ROW_NUMBER = /^(?:#|(?:s[lr]?\W*)?no\.?|sr\.?|pos\.?|line)?$/i;

/** What each cell of a header row announces, or nothing if the row is no header of items. */
export function readColumns(cells: string[]): Columns | undefined {
  const columns = withQuantity(cells, withName(cells, toldApart(cells, cells.map(columnOf))));
  return has(columns, "name", "description", "sku") && has(columns, ...FIGURES) ? columns : undefined;
}

function placeOf(columns: Columns, ...wanted: Column[]): number {
  return columns.findIndex((column) => column && wanted.includes(column));
}

function has(columns: Columns, ...wanted: Column[]): boolean {
  return placeOf(columns, ...wanted) >= 0;
}

/** Some headings mean one thing alone, and another beside their neighbours. */
function toldApart(cells: string[], columns: Columns): Columns {
  const goods = cells.findIndex((cell) => /^(?:product|item)$/i.test(cell));
  const isBuyer = (index: number) => index < goods && /^name$/i.test(cells[index] ?? "");
  const firstName = columns.findIndex((column, index) => column === "name" && !isBuyer(index));
  const unitPrice = has(columns, "lineTotal") ? -1 : placeOf(columns, "unitPrice");
  return columns.map((column, index) => {
    if (isBuyer(index)) return "customer";
    // Of "Part" and "Name", the first may hold a code.
    if (column === "name" && index > firstName && !has(columns, "description")) return "description";
    if (column === "price" && unitPrice >= 0 && index > unitPrice) return "lineTotal";
    return column ?? (index === 0 && ROW_NUMBER.test(cells[0] ?? "") ? "row" : undefined);
  });
}

/** Whatever the only unknown heading is ("Wine", "Plant"), it names the goods. */
function withName(cells: string[], columns: Columns): Columns {
  const [first, ...rest] = cells.filter((cell, index) => !columns[index] && cell !== "");
  if (!first || has(columns, "name", "description")) return columns;
  const figures = columns.filter((column) => column && FIGURES.includes(column));
  const isOnly = rest.every((cell) => MAY_BE_QUANTITY.test(cell)) && (has(columns, "qty") || rest.length > 0);
  return figures.length > 1 || isOnly ? columns.with(cells.indexOf(first), "name") : columns;
}

function withQuantity(cells: string[], columns: Columns): Columns {
  const [name, price] = [placeOf(columns, "name", "description", "sku"), placeOf(columns, "unitPrice", "price")];
  // With both prices given, the row's own product will show a wrong guess.
  const isChecked = price >= 0 && has(columns, "lineTotal");
  const place = cells.findIndex((cell, index) => {
    // "Amount" is money, unless a price comes after it.
    const isFree = !columns[index] || (columns[index] === "lineTotal" && price > index);
    return index > name && isFree && cell.length < 16 && (isChecked || MAY_BE_QUANTITY.test(cell));
  });
  return has(columns, "qty") || place < 0 ? columns : columns.with(place, "qty");
}
