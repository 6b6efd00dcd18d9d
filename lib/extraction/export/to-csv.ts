import Papa from "papaparse";
import { AppError } from "@/lib/errors";
import { toPath, toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";
import { limits } from "@/lib/limits";
import { createPacer } from "@/lib/pool/slices";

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

/** A record's values, parted into those of each item of its main list and those that stand before and after that list. */
type Layout = { before: Cells; list: string | undefined; items: unknown[]; after: Cells };

/** Gives the records afresh each time that it is called. */
type ReadRecords = () => Iterable<Exported> | AsyncIterable<Exported>;

/** A longer text is given once, or a long record would make a file that grows with its square. */
const longestRepeated = 1000;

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

/**
 * A row for each item of a record's main list, with the record's other values repeated beside it. The records are read
 * twice, since the header needs every column: once now, and once more as the lines are taken.
 */
export async function toCsv(readRecords: ReadRecords): Promise<AsyncIterable<string>> {
  const columns = await findColumns(readRecords);
  async function* lines() {
    // Without the byte-order mark, Excel reads UTF-8 as the local code page.
    yield `\uFEFF${toLine(["_document", "_status", ...columns.map(labelOf), "_problems", "_extraction"])}`;
    const known = new Set(columns);
    for await (const record of readRecords()) yield* linesOf(record, known);
  }
  return lines();
}

async function findColumns(readRecords: ReadRecords): Promise<string[]> {
  const columns = new Set<string>();
  const pace = createPacer();
  for await (const { data } of readRecords()) {
    for (const cells of rowsOf(layOut(data))) {
      for (const column of cells.keys()) columns.add(column);
      await pace();
    }
    if (columns.size <= limits.csvColumns) continue;
    const limit = limits.csvColumns.toLocaleString("en");
    throw new AppError(
      "too_large",
      `The data has more different keys than the limit of ${limit} columns. Export JSON.`,
    );
  }
  return inOrder([...columns]);
}

/** A row carries the problems of its own item. Those of the record as a whole are on its first row. */
function* linesOf({ id, name = null, status, data, problems }: Exported, columns: Set<string>): Generator<string> {
  const layout = layOut(data);
  const problemsByRow = Map.groupBy(problems, ({ pointer }) => rowOf(pointer, layout));
  let row = 0;
  for (const cells of rowsOf(layout)) {
    const said = (problemsByRow.get(row++) ?? []).map(({ pointer, message }) =>
      pointer ? `${labelOf(pointer)}: ${message}` : message,
    );
    const late = [...cells.keys()].filter((column) => !columns.has(column)).map(labelOf);
    if (late.length > 0)
      said.push(`This changed during the export, which has no column for ${late.join(", ")}. Export again.`);
    yield toLine([name, status, ...[...columns].map((column) => cells.get(column) ?? null), said.join(" | "), id]);
  }
}

function rowOf(pointer: string, { list, items }: Layout): number {
  if (list === undefined || !pointer.startsWith(`${list}/`)) return 0;
  const index = Number(pointer.slice(list.length + 1).split("/")[0]);
  return index in items ? index : 0;
}

function toLine(cells: Cell[]): string {
  return `${Papa.unparse([cells.map(defuse)])}\r\n`;
}

/** An invoice's optional keys come last, so that they do not move the columns that every invoice has. */
function inOrder(columns: string[]): string[] {
  if (!columns.includes("/invoice_number") || !columns.includes("/vendor/name")) return columns;
  const isOptional = (column: string) => optionalInvoiceColumns.has(column.replace(/\/\d+\//, "/"));
  return [...columns.filter((column) => !isOptional(column)), ...columns.filter(isOptional)];
}

function layOut(data: unknown): Layout {
  if (isRecordList(data)) return { before: [], list: "", items: data, after: [] };
  const entries = isObject(data) ? Object.entries(data) : [];
  const lists = entries.filter(([key, value]) => isRecordList(value) || (key === "items" && Array.isArray(value)));
  const [mainKey, main] = lists.find(([key]) => key === "items") ?? lists[0] ?? [];
  if (mainKey === undefined || !isRecordList(main)) {
    return { before: data === null ? [] : flatten(data, []), list: undefined, items: [{}], after: [] };
  }
  const at = entries.findIndex(([key]) => key === mainKey);
  const cellsOf = (some: typeof entries) => some.flatMap(([key, value]) => flatten(value, [key]));
  const [before, after] = [cellsOf(entries.slice(0, at)), cellsOf(entries.slice(at + 1))];
  return { before, list: toPointer([mainKey]), items: main, after };
}

function* rowsOf({ before, list = "", items, after }: Layout): Generator<Map<string, Cell>> {
  const isLong = (value: Cell) => typeof value === "string" && value.length > longestRepeated;
  const repeated = (cells: Cells): Cells =>
    cells.map(([column, value]) => [column, isLong(value) ? "(see this document's first row)" : value]);
  const [beforeAgain, afterAgain] = [repeated(before), repeated(after)];
  for (const [index, item] of items.entries()) {
    const own = flatten(item, toPath(list));
    yield new Map(index === 0 ? [...before, ...own, ...after] : [...beforeAgain, ...own, ...afterAgain]);
  }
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
