import Papa from "papaparse";
import { AppError } from "@/lib/errors";

/** `unpaired` holds the indexes of rows whose quotation marks do not pair up. Each is one line, in one cell. */
export type Table = { rows: string[][]; unpaired: Set<number> };

const maxUnpaired = 100;

// The comma comes last: it also turns up in prose and decimals, so it has to win outright.
const delimiters = ["\t", ";", "|", ","];

export function parseTable(text: string, delimiter?: string): Table {
  // A table copied from a chat comes in a Markdown fence.
  const unfenced = /^\s*```\w*\n(.*)\n```\s*$/s.exec(text)?.[1] ?? text;
  // Excel reads and writes a first line such as "sep=;".
  const [hint = "", hinted] = /^"?sep=(.)"?\n/i.exec(unfenced) ?? [];
  const body = unfenced.slice(hint.length);
  const options = { delimiter: delimiter ?? hinted ?? guessDelimiter(body), newline: "\n" } as const;
  const table: Table = { rows: [], unpaired: new Set() };

  let rest = body;
  while (rest) {
    let read = 0;
    Papa.parse<string[]>(rest, {
      ...options,
      step({ data, errors, meta }, parser) {
        if (errors.length > 0) return parser.abort();
        table.rows.push(data);
        read = meta.cursor;
      },
    });
    if (read >= rest.length) break;

    // An open quote would swallow the rows after it, so its line is set aside and parsing starts again.
    const [line = ""] = rest.slice(read).split("\n", 1);
    table.unpaired.add(table.rows.push([line]) - 1);
    if (table.unpaired.size > maxUnpaired) {
      throw new AppError("invalid", `Over ${maxUnpaired} rows have unpaired quotation marks. Export the table again.`);
    }
    rest = rest.slice(read + line.length + 1);
  }
  return table;
}

/** The commonest number of cells in a row, among rows of several cells, and how many rows have it. */
export function usualWidth(rows: string[][]): { width: number; count: number } {
  const widths = Map.groupBy(
    rows.filter((row) => row.length > 1),
    (row) => row.length,
  );
  const counted = [...widths].map(([width, group]) => ({ width, count: group.length }));
  return counted.sort((a, b) => b.count - a.count)[0] ?? { width: 1, count: 0 };
}

/** Papa Parse's own guess is misled by a title above the header, and by decimal commas. */
function guessDelimiter(text: string): string {
  const scored = delimiters.map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(text.slice(0, 500_000), { delimiter, newline: "\n", preview: 200 });
    // The wrong delimiter leaves a field's opening quote in the middle of a cell.
    const split = data.filter((row) => row.some((cell) => /[\t;|,]"[^"]*$/.test(cell.slice(0, 2000)))).length;
    return { delimiter, score: Math.max(0, usualWidth(data).count - errors.length - split) / (data.length || 1) };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best?.score ? best.delimiter : ",";
}
