import { byStart, firstIn, holds, quote, type Span, spanAt, startingIn } from "@/lib/text/spans";
import { add } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { Cue, isCount, isIdentifier, isLineTotal } from "../evidence/bill/cues";
import { type Figure, hasSize, kindsOf, roleOf } from "../evidence/bill/figures";
import { cellAt, isTabular, type Line } from "../evidence/layout";
import { findSiblingLines } from "../evidence/siblings";
import { meaningOf, means, textOf, withoutTerms } from "../evidence/words";
import type { Breach } from "./breach";
import { findUnlistedGoods } from "./unlisted-goods";

/** Past this many, naming more left-out lines helps neither a clerk nor a model. */
const enough = 10;

/**
 * Where the sum holds, only a whole row with its own count and price can have been left out, or a named charge.
 * Where nothing adds up, so can whatever is unclaimed and of a kind with the items: a price, a count, a line, a phrase.
 */
export function nothingIsLeftOut(evidence: BillEvidence): Breach[] {
  const { bill, source, rows, isSettled } = evidence;
  if (bill.items.length === 0 && bill.total !== null) {
    return [{ pointer: "/items", message: "There is a total but no items. List the items that the text names." }];
  }
  if (rows.filter((row) => !row).length > enough) return [];
  const inTable = [pricedRows, siblingLines, pricesInTable];
  const searches = isSettled
    ? [pricedRows]
    : evidence.inRows.size > 0
      ? inTable
      : [prices, counts, siblingLines, findUnlistedGoods];
  const items = searches.flatMap((search) => search(evidence)).sort(byStart);
  const rowsLeftOut = new Set(
    items.map(({ start }) => cellAt(source.layout, start)?.line).filter((line) => line && isTabular(line)),
  );
  const unlisted = charges(evidence).filter(({ start }) => !rowsLeftOut.has(cellAt(source.layout, start)?.line));

  const report = (list: string) => (place: Span) => {
    // A short sentence is quoted whole, so that a line is reported once however it was noticed.
    const sentence = spanAt(source.sentences(), place.start) ?? place;
    const isShort = sentence.end - sentence.start <= 80 && !/, | and /.test(textOf(source, sentence));
    const words = quote(source.text, isShort ? sentence : place);
    return { pointer: `/${list}`, message: `The text has ${words}, which is not among the ${list}.` };
  };
  const breaches = [...items.slice(0, 100).map(report("items")), ...unlisted.slice(0, 100).map(report("adjustments"))];
  return [...new Map(breaches.map((breach) => [breach.message, breach])).values()].slice(0, enough);
}

/** An unclaimed count with an unclaimed price after it, among the items and in the form of theirs. */
function pricedRows(evidence: BillEvidence): Span[] {
  const { figures, claimed, source, total, inRows } = evidence;
  const lines = linesOf(evidence);
  const widths = new Set(lines.map(({ cells }) => cells.length));
  const opensWithCount = evidence.rows.some(
    (row) => row?.qty && row.qty.figure.start === row.qty.figure.cell.line.start,
  );
  const sum = startingIn(figures, { start: lines.at(-1)?.end ?? 0, end: source.text.length }).find(
    ({ role }) => role === "total" || role === "subtotal",
  );
  const body = startingIn(figures, { start: lines[0]?.start ?? 0, end: (sum ?? total)?.start ?? 0 });
  const isFree = (figure: Figure) =>
    !claimed.has(figure) &&
    !inRows.has(figure) &&
    (!figure.role || (figure.role === "charge" && figure.heading.size > 0));
  return body.flatMap((count, at) => {
    const { line } = count.cell;
    if (
      !isFree(count) ||
      count.value.isZero() ||
      !widths.has(line.cells.length) ||
      !(isCount(source, count) || (count.start === line.start && opensWithCount))
    )
      return [];
    const next = isTabular(line) ? startingIn(body, line).findLast(({ sort }) => sort === "money") : body[at + 1];
    const isPriced = next?.cell.line === line && next.sort === "money" && isFree(next) && !next.value.isZero();
    // A row for postage may be among the adjustments.
    const isListed = isTabular(line) && startingIn(body, line).some((figure) => claimed.has(figure));
    return isPriced && !isListed && !means(meaningOf(source, line), "included")
      ? [{ start: count.start, end: next.end }]
      : [];
  });
}

/** Named charges, rates and amounts taken off that the answer does not list. */
function charges(evidence: BillEvidence): Span[] {
  const { figures, claimed, inRows, isSettled } = evidence;
  // Once the sum holds, another figure under a listed charge's own label is the base that it was worked out on.
  const listedLabels = new Set(isSettled ? [...claimed].map(({ labelled }) => labelled.start) : []);
  const unclaimed = figures
    .filter((one) => !claimed.has(one) && !inRows.has(one) && !one.value.isZero() && !one.isSmallPrint)
    .filter(({ labelled, cell }) => !isTabular(cell.line) || !listedLabels.has(labelled.start));
  const isTakenOff = ({ role, sort, value }: Figure) => !isSettled && !role && sort === "money" && value.isNeg();
  const found = unclaimed
    .filter((figure) => figure.role === "charge" || isTakenOff(figure))
    .filter(createChargeTest(evidence));

  const amounts = found.filter(({ sort }) => sort === "money");
  const priced = new Set(
    figures.filter(({ sort, role }) => sort === "money" && role === "charge").map(({ cell }) => cell.line),
  );
  const rates = found.filter(({ sort, cell }) => sort === "percent" && !priced.has(cell.line));
  // Shipping that is charged and then waived comes to nothing.
  const cancel = amounts.length > 1 && add(amounts.map(({ value }) => value)).isZero();
  return [...(cancel ? [] : amounts), ...rates].map(({ labelled }) => labelled);
}

/** Makes a test of whether a charge still needs explaining: it repeats nothing in the answer, and is not in the prices already. */
function createChargeTest(evidence: BillEvidence): (charge: Figure) => boolean {
  const { bill, lines, rows, figures, total, inRows, isSettled } = evidence;
  const items = add(lines).abs().toNumber();
  const sizes = new Set(
    [...bill.adjustments.map(({ amount }) => amount ?? 0), ...lines].map((one) => Math.abs(Number(one))),
  );
  const kinds = new Set(bill.adjustments.map(({ kind }) => kind));
  const listed = new Set<string>(evidence.mentions.flatMap((name) => [...meaningOf(evidence.source, name)]));
  const hasNetPrices =
    rows.some((row) => row && !row.price) || [...inRows].some((one) => kindsOf(one).includes("discount"));
  // What stands among a table's rows, or before the items' own sum, describes the items.
  const itemLines = linesOf(evidence);
  const subtotal = figures.findLast(
    (one) => one.start < (total?.start ?? 0) && hasSize(one, items) && !inRows.has(one) && !evidence.claimed.has(one),
  );
  const from = subtotal?.start ?? (inRows.size > 0 ? itemLines.at(-1) : itemLines[0])?.start ?? 0;

  return (charge) => {
    const [kind = ""] = kindsOf(charge);
    const size = charge.value.abs().toNumber();
    if (charge.sort === "percent" && (kinds.has(kind) || kind === "tax")) return false;
    if (!isSettled) return !(sizes.has(size) && kinds.has(kind));
    // A tax has a rule of its own.
    const isRestated =
      (sizes.has(size) || size === items) && (kind === "fee" || listed.has(kind) || means(charge.label, "total"));
    const isExplained = isRestated || kinds.has(kind) || kind === "tax" || (kind === "discount" && hasNetPrices);
    // Straight after the total it is still to come, if its line says nothing more.
    const isAlone = !/\p{L}{4}/u.test(withoutTerms(evidence.source, charge.cell.line)) && charge.label.size === 1;
    const follows = isAlone && charge.cell.line.at - 1 === total?.cell.line.at;
    return !isExplained && charge.start >= from && (follows || charge.start < (total?.start ?? 0));
  };
}

/** Figures beside a value that is wrong have been reported with that value. */
function disputedIn({ rows }: BillEvidence): Set<Figure> {
  const offers = rows.flatMap((row) => (row?.faults.qty || row?.faults.price ? row.offers : []));
  return new Set(offers.map(({ figure }) => figure));
}

function prices(evidence: BillEvidence): Span[] {
  const { figures, claimed, bill, lines, rows, source, inRows } = evidence;
  const disputed = disputedIn(evidence);
  const adjustments = bill.adjustments.map(({ amount }) => amount ?? 0);
  const sums = [bill.total ?? 0, ...(lines.length > 1 ? [add(lines), add([...lines, ...adjustments])] : [])].map(
    Number,
  );
  const lineTotals = new Set(
    rows
      .flatMap(
        (row) =>
          row?.offers.filter(
            ({ figure, stretch }) => holds(stretch.near, figure.start) && isLineTotal(source, figure),
          ) ?? [],
      )
      .map(({ figure }) => figure),
  );
  return figures
    .filter(({ sort, role, label, value }) => sort === "money" && value.gt(0) && (!role || means(label, "article")))
    .filter(
      (figure) =>
        ![claimed, disputed, inRows, lineTotals].some((known) => known.has(figure)) &&
        !sums.some((sum) => hasSize(figure, sum)),
    )
    .filter(({ role, label }) => !role || (role === "subtotal" && !means(label, "subtotal", "total")))
    .filter((figure) => !figure.isSmallPrint && (figure.currency || !isIdentifier(source, figure)))
    .map(({ labelled }) => labelled);
}

/** Where the items are in a table, so is a missing one: between its heading and its total. */
function pricesInTable(evidence: BillEvidence): Span[] {
  const { source, total } = evidence;
  const top = source.layout.lines[Math.max(0, (linesOf(evidence)[0]?.at ?? 0) - 3)];
  return prices(evidence).filter(({ start }) =>
    holds({ start: top?.start ?? 0, end: total?.start ?? source.text.length }, start),
  );
}

/** "3x", "Qty: 3", a cell under "Quantity", or a different count at another mention of an item. */
function counts(evidence: BillEvidence): Span[] {
  const { figures, claimed, source, rows, bill } = evidence;
  const disputed = disputedIn(evidence);
  const verdicts = new Map<Figure, boolean>();
  for (const [index, row] of rows.entries()) {
    for (const { figure, cue, stretch } of row?.offers ?? []) {
      if (!row || !holds(stretch.near, figure.start)) continue;
      const isRepeat = hasSize(figure, bill.items[index]?.qty ?? 1);
      const describes = figure.start > stretch.name.start && figure.start < (row.price?.figure.start ?? 0);
      if (stretch !== (row.qty?.stretch ?? row.stretch)) verdicts.set(figure, cue >= Cue.leading && !isRepeat);
      else if (describes) verdicts.set(figure, false);
    }
  }
  return figures
    .filter((figure) => !claimed.has(figure) && !disputed.has(figure) && !figure.value.isZero())
    .filter((figure) => verdicts.get(figure) ?? isCount(source, figure))
    .map(({ start, end, cell }) => ({
      start,
      end: end + (/^[^,;(]{0,40}/.exec(source.text.slice(end, cell.end))?.[0].length ?? 0),
    }));
}

/** Lines of the same list or table as the items. */
function siblingLines(evidence: BillEvidence): Span[] {
  const { source, values, figures, claimed } = evidence;
  return findSiblingLines(source, linesOf(evidence), new Set()).filter((line) => {
    const [written, meaning] = [textOf(source, line), meaningOf(source, line)];
    const namesSomething = (one: Figure) => one.start > line.start + 3 && !isTabular(line) && isIdentifier(source, one);
    const isTaken =
      firstIn(values, line) || startingIn(figures, line).some((one) => claimed.has(one) || namesSomething(one));
    const isRemark =
      /^\W*(?:please|note|\p{L}+: \p{L})/iu.test(written) || means(meaning, "notGoods", "number", "date", "address");
    return !isTaken && !isRemark && /\p{L}/u.test(written) && !roleOf(meaning);
  });
}

function linesOf({ source, rows }: BillEvidence): Line[] {
  const lines = rows.flatMap((row) => (row ? (cellAt(source.layout, row.stretch.name.start)?.line ?? []) : []));
  return lines.sort(byStart);
}
