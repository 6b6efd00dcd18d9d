import { parseTable, type Table, usualWidth } from "@/lib/documents/parse-table";
import type { NewDocument } from "./batch";
import { askForField, findNameField, findTextField, type List } from "./list-fields";

/** `row` is -1 where the table has no header. */
type Header = { row: number; cells: string[]; textColumn: number };

// Room for a title and a few lines about the export.
const headerSearchRows = 20;

/** A document for each row under the header. Undefined if no column holds text and the file is one of several. */
export function splitCsv({ text, column, isAlone }: List): NewDocument[] | undefined {
  // Under a lone "text" heading, commas belong to the text.
  const firstLine = /^\s*"?(.*?)"?$/m.exec(text)?.[1] ?? "";
  const isOneColumn = findTextField([firstLine], column) === 0;
  const table = parseTable(text, isOneColumn ? "\0" : undefined);
  const header = findHeader(table.rows, column);
  if (!header && !isAlone) return undefined;
  return rowsUnder(header ?? soleColumn(table.rows, column), table);
}

function findHeader(rows: string[][], column: string | undefined): Header | undefined {
  const top = rows.slice(0, headerSearchRows);
  return top
    .map((cells, row) => ({ row, cells, textColumn: findTextField(cells, column) }))
    .find(({ row, cells, textColumn }) => {
      // Under rows as full as its own, a cell such as "message" is more likely a value than a heading.
      const isFullest = top.slice(0, row).every((above) => filled(above) < filled(cells));
      return textColumn >= 0 && (isFullest || column !== undefined || findTextField(cells, "text") >= 0);
    });
}

function filled(cells: string[]): number {
  return cells.filter((cell) => cell.trim()).length;
}

function rowsUnder(header: Header, { rows, unpaired }: Table): NewDocument[] {
  const nameColumn = findNameField(header.cells);
  const width = header.cells.findLastIndex((cell) => cell.trim()) + 1;
  const usual = usualWidth(rows).width;

  return rows.flatMap((cells, index): NewDocument[] => {
    const isRepeatedHeader = header.row >= 0 && cells.join() === header.cells.join();
    if (index <= header.row || isRepeatedHeader || filled(cells) === 0) return [];
    const place = `Row ${index + 1}`;
    if (unpaired.has(index)) return [{ name: place, error: `${place} has a quotation mark that is not paired.` }];

    const name = (nameColumn !== header.textColumn && cells[nameColumn]?.trim()) || place;
    // A delimiter that was not quoted has split a cell, and that may be the text.
    if (cells.slice(Math.max(width, Math.min(usual, header.cells.length))).some((cell) => cell.trim())) {
      return [{ name, error: `${place} has more cells than the header. Put its text in quotation marks.` }];
    }
    const text = cells[header.textColumn]?.trim();
    return [text ? { name, text } : { name, error: `${place} has no text.` }];
  });
}

/** With one column there is nothing to choose. With more, the person is asked. */
function soleColumn(rows: string[][], wanted: string | undefined): Header {
  const { width, count } = usualWidth(rows);
  const top = rows.slice(0, headerSearchRows);
  const most = Math.max(0, ...top.filter((cells) => cells.length === width).map(filled));
  const row = rows.findIndex((cells) => cells.length === width && filled(cells) === most);
  const cells = rows[row] ?? [];
  if (count === 0 && wanted === undefined) {
    const isHeading = /^\D{1,30}$/.test(cells.join());
    return { row: isHeading ? row : -1, cells: isHeading ? cells : ["text"], textColumn: 0 };
  }

  const sample = rows.slice(row + 1, row + 100);
  const sizeOf = (column: number) => sample.reduce((sum, next) => sum + (next[column]?.length ?? 0), 0);
  throw askForField(
    cells.map((name, column) => ({ name, size: sizeOf(column) })),
    wanted,
  );
}
