import { packages, units } from "../text/english";
import { takeLastWhile } from "../text/runs";
import {
  type Cell,
  isFigure,
  isMark,
  isNumber,
  isPrice,
  isWord,
  type Line,
  markRead,
  meaningOf,
  overlap,
  says,
  textOf,
  type Word,
} from "../text/words";

import { chargeKind, signedValue } from "./charges";
import { type Item, isCode, type Price } from "./item";

type Role = "name" | "sku" | "qty" | "unit" | "line" | "id" | "customer" | "total" | "other" | "unknown";
type Column = Cell & { role: Role };
type Row = { role: Role; words: Word[] }[];

const widestTable = 60;
const misfit = "The cells of this row do not fit their headings.";

/**
 * Reads the items of every table that has a header. `facts` are the cells of columns that speak of the whole order,
 * and `strays` the lines directly under a row that are no rows themselves.
 */
export function takeTables(lines: Line[]) {
  const items: Item[] = [];
  const facts: Row = [];
  const strays: Word[][] = [];
  let header: Column[] = [];
  let above: Cell[] = [];
  let place: "header" | "rows" | "below" = "below";

  for (const line of lines) {
    if (line.words.every(isMark)) {
      if (line.words.length === 0 && place === "rows") place = "below";
      continue;
    }
    const cells = cellsOf(line, header);
    const mayBeHeading =
      cells.length <= widestTable && line.words.every((word) => !isFigure(word) && word.kind !== "email");
    if (mayBeHeading && place === "header" && !cells.every(isHeading) && !toHeader(cells)[0]) {
      strays.push(line.words);
      continue;
    }
    if (mayBeHeading) {
      const found = bestHeader(above, cells, place === "header" ? header : []);
      above = cells;
      // A row of units or a second row of headings belongs to the header.
      if (place === "header") markRead([...line.words, ...header.flatMap(({ words }) => words)]);
      if (found) [header, place] = [found, "header"];
      if (found || place === "header") continue;
    } else above = [];

    // A sum ends the table, so that a summary of taxes below it is not read as rows.
    if (cells.some(({ words }) => isSumLabel(words)) && line.words.some(isFigure)) header = [];
    const row = cells.length > 1 && cells.length <= widestTable && header[0] ? toRow(cells, header) : [];
    const item = readRow(row);
    // Below the table, "PO number, 4512" has the form of a row but no price.
    if (!item || (place === "below" && !(item.qty && item.prices.length >= (items.at(-1)?.prices.length ?? 0)))) {
      if (place === "rows" && mayBeHeading) strays.push(line.words);
      else place = "below";
      continue;
    }
    const straddles = (cell: Cell) => header.filter((column) => overlap(column, cell) > 0).length > 1;
    if (cells.length < header.length && cells.some(straddles)) item.doubt = misfit;
    items.push(item);
    facts.push(...row.filter(({ role }) => role === "id" || role === "customer" || role === "total"));
    markRead([...line.words, ...(place === "header" ? header.flatMap(({ words }) => words) : [])]);
    place = "rows";
  }
  return { items, facts, strays };
}

function isHeading({ words }: Cell): boolean {
  return words.some(
    (word) => word.isKnown || says(word, units, packages) || /^(?:\p{Sc}|[A-Z]{3}|[([%-])$/u.test(word.text),
  );
}

function isSumLabel(words: Word[]): boolean {
  return (
    ["total", "subtotal"].includes(chargeKind(words) ?? "") &&
    words.every((word) => !isWord(word) || word.isKnown || /^[A-Z]{2,3}$/.test(word.text))
  );
}

/** Where single spaces part the columns, each heading is a cell, and so is each figure that ends a row. */
function cellsOf({ cells, words }: Line, header: Column[]): Cell[] {
  const loose = (groups: Word[][]) => groups.map((group) => ({ words: group, left: Number.NaN, right: Number.NaN }));
  if (cells.length > 1) return cells;
  if (words.length > 2 && words.every((word) => isWord(word) && word.isKnown) && meaningOf(words)("quantity")) {
    return loose(words.map((word) => [word]));
  }
  const figures = Number.isNaN(header[0]?.left) ? takeLastWhile(words, isFigure) : [];
  return figures[0] ? loose([words.slice(0, -figures.length), ...figures.map((word) => [word])]) : cells;
}

/** A header may take two lines. The reading that knows the most kinds of column wins. */
function bestHeader(upper: Cell[], lower: Cell[], current: Column[]): Column[] | undefined {
  const wordsAt = (cell: Cell) => [...upper, ...lower].flatMap((one) => (overlap(one, cell) > 0 ? one.words : []));
  const merged =
    upper[1] && lower[1] ? [lower, upper].map((cells) => cells.map((cell) => ({ ...cell, words: wordsAt(cell) }))) : [];
  const score = (columns: Column[]) => new Set(columns.flatMap(({ role }) => (role === "unknown" ? [] : role))).size;
  const [best = []] = [lower, ...merged].map(toHeader).sort((a, b) => score(b) - score(a));
  return best[0] && score(best) >= score(current) ? best : undefined;
}

/** The columns that a line announces, or none if it is no header of items. */
function toHeader(cells: Cell[]): Column[] {
  const columns = cells.map((cell): Column => ({ ...cell, role: roleOf(cell.words) }));
  const first = (...roles: Role[]) => columns.find(({ role }) => roles.includes(role));
  const figures = columns.filter(({ role, words }) => ["qty", "unit", "line"].includes(role) || isPackaging(words));
  if (figures.length === 0 || columns.some(({ words }) => words.some((word) => says(word, ":")))) return [];

  // Beside "Product", a "Name" that comes first is the buyer's.
  const [one, another] = columns.filter(({ role }) => role === "name");
  if (one && another && says(one.words[0], "name") && says(another.words[0], "product item")) one.role = "customer";
  // Whatever the unknown heading is ("Wine", "Plant"), it names the goods.
  const goods = first("name") ?? (first("qty", "sku") || figures[1] ? first("unknown") : undefined);
  if (goods) goods.role = "name";
  const named = goods ?? first("sku");
  if (!named) return [];

  const later = columns.slice(columns.indexOf(named) + 1);
  const count = later.findLast((column, at) => {
    // "Amount" is money, unless a price comes after it.
    if (column.role === "line")
      return later.slice(at).some(({ role }) => role === "unit") && says(column.words[0], "amount");
    return column.role === "unknown" && (isPackaging(column.words) || meaningOf(column.words)("number"));
  });
  if (count && !first("qty")) count.role = "qty";
  return columns;
}

/** A heading such as "Cases" or "Kg" may stand over the quantity. */
function isPackaging(words: Word[]): boolean {
  return words.length === 1 && says(words[0], units, packages);
}

/** The first rule that fits a heading decides what its column holds. */
function roleOf(words: Word[]): Role {
  const has = meaningOf(words);
  const isMoney = has("price", "amount", "total", "subtotal", "net", "gross");
  if (words.filter(isWord).length > 6 || has("date", "discount", "contact", "position")) return "other";
  if (has("number") && words.some((word) => isWord(word) && !word.isKnown)) return "sku";
  if (has("tax") && !has("with", "without", "included", "net", "gross")) return "other";
  if (has("quantity") && !has("price")) return "qty";
  if (has("order", "invoice")) return has("total") ? "total" : isMoney ? "line" : "id";
  if (has("sku", "reference") || (has("description") && has("number"))) return "sku";
  if (has("buyer")) return has("number") ? "other" : "customer";
  if (has("each") || (has("price") && !has("total", "amount"))) return "unit";
  if (isMoney) return "line";
  // A currency is heading enough: "Unit (EUR)", "£/kg".
  if (/\p{Sc}|\([A-Z]{3}\)|^[A-Z]{2,3}\//u.test(textOf(words))) return "unit";
  if (has("description", "name")) return "name";
  return words.every(isMark) || says(words[0], "sr sl") ? "other" : "unknown";
}

/** Each cell goes under the heading that it overlaps most, unless counting the cells gives a better fit. */
function toRow(cells: Cell[], header: Column[]): Row {
  const nearest = cells.map((cell) =>
    header.reduce((best, one) => (overlap(one, cell) > overlap(best, cell) ? one : best)),
  );
  const columns = cells.length === header.length && new Set(nearest).size < cells.length ? header : nearest;
  return cells.map(({ words }, at) => ({ role: columns[at]?.role ?? "other", words }));
}

/** The item in a row, unless the row is a total, a charge or a remark. */
function readRow(row: Row): Item | undefined {
  const cells = (wanted: Role) => row.filter(({ role }) => role === wanted).map(({ words }) => words);
  const [first = [], second] = cells("name");
  // Beside a description, the "Item" column may hold a code or a row's number.
  const isKey = second && first.length === 1 && /^[A-Z\d_./-]*[\d-][A-Z]*$/.test(textOf(first));
  const name = isKey ? second : first;
  const code =
    cells("sku")[0] ??
    (isKey && textOf(first).length > 3 ? first : cells("unknown").find((words) => !words[1] && isCode(words[0])));
  const sku = code?.every(isMark) ? undefined : code && textOf(code);
  const qty = figureIn(cells("qty")[0] ?? [])?.amount?.value;
  const prices = pricesIn(row, qty);
  const label = name[0] ? name : (code ?? []);
  if (!label.some((word) => !isMark(word)) || (!qty && (cells("qty")[0] || !prices[0] || says(label.at(-1), ":"))))
    return undefined;

  const kind = chargeKind(label);
  const isOnlyLabel = label.every((word) => !isWord(word) || word.isKnown);
  if (qty ? kind && isOnlyLabel && qty.eq(1) && !sku : chargeKind(row.flatMap(({ words }) => words))) return undefined;
  const isUnread = (["unit", "line"] as const).some((role) => cells(role).some((words) => !figureIn(words)));
  const hasSlipped = name.length > 0 && name.every(isFigure);
  const lacksCount = !qty && cells("unknown").some((words) => words.some(isNumber));
  const doubt = isUnread || hasSlipped || lacksCount ? misfit : undefined;
  return { name, sku, qty, prices, isExplicit: true, doubt };
}

/** Of several columns of prices, such as net and gross, the two that multiply out. */
function pricesIn(row: Row, qty: Item["qty"]): Price[] {
  const priced = (wanted: Role, per: Price["per"]) =>
    row.flatMap(({ role, words }): Price[] => {
      const word = role === wanted ? figureIn(words) : undefined;
      return word ? [{ word, value: signedValue(word, words), per }] : [];
    });
  const [each, all] = [priced("unit", "unit"), priced("line", "line")];
  for (const unit of each) {
    const line = [...all, ...each].find(
      (one) => one !== unit && qty && unit.value.times(qty).minus(one.value).abs().lte(0.01),
    );
    if (line) return [unit, { ...line, per: "line" }];
  }
  const prices = [...each.slice(0, 1), ...all.slice(0, 1)];
  // Under a heading that means nothing to us ("Trade"), a price still has its sign.
  const signed = priced("unknown", "open").filter(({ word }) => word?.amount?.currency);
  return prices[0] ? prices : signed.slice(0, 1);
}

/** The figure in a cell that holds one, with little else beside it. */
function figureIn(words: Word[]): Word | undefined {
  const [figure, another] = words.filter((word) => isNumber(word) || isPrice(word));
  return !another && words.length <= 4 ? figure : undefined;
}
