import Papa from "papaparse";
import { toPath, toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";

type Exported = {
  id: string | null;
  name?: string | null;
  status: string;
  data: unknown;
  problems: readonly { pointer: string; message: string }[];
};

type Cell = string | number | boolean | null;
/** By JSON Pointer, so that a key "a.b" and a nested a.b stay two columns. */
type Cells = [pointer: string, value: Cell][];

/** A longer list stays JSON in one cell, or one record could add thousands of columns. */
const maxSpreadEntries = 20;

const optionalInvoiceColumns = new Set([
  "/kind",
  "/po_number",
  "/vendor/tax_id",
  "/customer/tax_id",
  "/iban",
  "/amount_due",
  "/items/unit",
  "/adjustments/rate",
]);

/** A row for each item of a record's main list, with the record's other values repeated beside it. */
export function toCsv(extractions: readonly Exported[]): string {
  const rows = extractions.flatMap((extraction) => rowsOf(extraction.data).map((cells) => ({ extraction, cells })));
  const columns = inOrder([...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))]);

  const header = ["_document", "_status", ...columns.map(labelOf), "_problems", "_extraction"];
  const lines = rows.map(({ extraction: { id, name, status, problems }, cells }) => [
    name ?? null,
    status,
    ...columns.map((column) => cells.get(column) ?? null),
    problems.map(({ pointer, message }) => (pointer ? `${labelOf(pointer)}: ${message}` : message)).join(" | "),
    id,
  ]);
  // Without the byte-order mark, Excel reads UTF-8 as the local code page.
  return `\uFEFF${Papa.unparse([header, ...lines].map((line) => line.map(defuse)))}\r\n`;
}

/** An invoice's optional keys come last, so that they do not move the columns that every invoice has. */
function inOrder(columns: string[]): string[] {
  if (!columns.includes("/invoice_number") || !columns.includes("/vendor/name")) return columns;
  const isOptional = (column: string) => optionalInvoiceColumns.has(column.replace(/\/\d+\//, "/"));
  return [...columns.filter((column) => !isOptional(column)), ...columns.filter(isOptional)];
}

function rowsOf(data: unknown): Map<string, Cell>[] {
  if (data === null) return [new Map()];
  if (isRecordList(data)) return data.map((item) => new Map(flatten(item, [])));
  if (!isObject(data)) return [new Map(flatten(data, []))];

  const entries = Object.entries(data);
  const lists = entries.filter(([key, value]) => isRecordList(value) || (key === "items" && Array.isArray(value)));
  const [mainKey, main] = lists.find(([key]) => key === "items") ?? lists[0] ?? [];
  if (!isRecordList(main)) return [new Map(flatten(data, []))];
  return main.map((item) => new Map(entries.flatMap(([key, value]) => flatten(key === mainKey ? item : value, [key]))));
}

function flatten(value: unknown, path: string[]): Cells {
  if (isObject(value) || (isRecordList(value) && value.length <= maxSpreadEntries)) {
    const label = (key: string) => (Array.isArray(value) ? String(Number(key) + 1) : key);
    return Object.entries(value).flatMap(([key, child]) => flatten(child, [...path, label(key)]));
  }
  if (!Array.isArray(value)) return [[toPointer(path), value as Cell]];
  if (value.length === 0) return [];
  const isFlat = value.every((entry) => typeof entry !== "object");
  return [[toPointer(path), isFlat ? value.join("; ") : JSON.stringify(value)]];
}

function isRecordList(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

function labelOf(pointer: string): string {
  return toPath(pointer).join(".") || "value";
}

/**
 * An apostrophe makes a spreadsheet take what follows as text. Where the list separator is a semicolon, Excel
 * starts new cells inside ours, so those places get one too.
 */
function defuse(cell: Cell): Cell {
  if (typeof cell !== "string") return cell;
  const inside = cell.replace(/(?<=[;\t\r\n])(?="*[=+\-@])/g, "'");
  return /^([\t\r]|[\s\p{C}]*[=+\-@＝＋－＠])/u.test(cell) ? `'${inside}` : inside;
}
