import type { Decimal } from "decimal.js";
import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { quote, startingIn } from "@/lib/text/spans";
import { add, Exact, percentOf, productOf, roundsTo } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { isLineTotal } from "../evidence/bill/cues";
import { announcedCurrencies, currenciesUsed } from "../evidence/bill/currency";
import { type Figure, hasSize, kindsOf } from "../evidence/bill/figures";
import { isNegative } from "../evidence/bill/items";
import { readMeanings } from "../evidence/currency-meanings";
import { meaningOf, means } from "../evidence/words";
import type { Breach } from "./breach";

/** Items plus adjustments make the total. With some prices unstated, the rest must at least not exceed it. */
export function sumsUp(evidence: BillEvidence): Breach[] {
  const { bill, lines, places } = evidence;
  if (bill.total === null || bill.items.every(({ price }) => price === null) || evidence.addsUp) return [];
  const [items, adjustments] = [add(lines), add(bill.adjustments.map(({ amount }) => amount ?? 0))];
  const sum = items.plus(adjustments);
  if (bill.items.some(({ price }) => price === null) && sum.lte(bill.total)) return [];

  const money = (value: Decimal) => value.toFixed(Math.max(places, value.dp()));
  const parts = bill.adjustments.length > 0 ? ` (${money(items)}) and adjustments (${money(adjustments)})` : "";
  const fault = `The items${parts} come to ${money(sum)}, but the total is ${money(new Exact(bill.total))}.`;
  const hint = hintFor(evidence, sum.minus(bill.total));
  return [{ pointer: "/total", ...(hint ? { message: `${fault} ${hint}` } : { message: fault, inSource: true }) }];
}

/** A slip of the answer's that would explain the difference. */
function hintFor({ bill, rows }: BillEvidence, excess: Decimal): string | undefined {
  const overpriced = bill.items.map((item, index) =>
    rows[index]?.amount ? 0 : productOf(item).minus(item.price ?? 0),
  );
  if (excess.gt(0) && (excess.eq(add(overpriced)) || overpriced.some((surplus) => excess.eq(surplus)))) {
    return "A line total seems to be given as a unit price: divide it by the quantity.";
  }
  const taxes = bill.adjustments.filter(({ kind }) => kind === "tax");
  if (taxes.length > 0 && excess.eq(add(taxes.map(({ amount }) => amount ?? 0))))
    return "The prices seem to include the tax: leave it out of the adjustments.";
  return bill.adjustments.some(({ amount }) => amount && excess.eq(amount))
    ? "One adjustment seems to be counted twice, or to be in the prices already."
    : undefined;
}

/** Where no total settles it, a line's own total must be its quantity times its price. */
export function linesMultiply(evidence: BillEvidence): Breach[] {
  const { bill, rows, source, claimed } = evidence;
  if (evidence.isBalanced) return [];
  return bill.items.flatMap(({ qty, price }, index) => {
    const row = rows[index];
    const after = row?.price?.figure;
    if (!row || !after || row.amount || row.faults.qty || row.faults.price) return [];
    const line = row.offers.find(
      ({ figure }) =>
        figure.start > after.start &&
        figure.start < row.stretch.near.end &&
        figure.sort === "money" &&
        !figure.role &&
        !claimed.has(figure) &&
        isLineTotal(source, figure),
    );
    const isDiscounted =
      bill.adjustments.some(({ kind }) => kind === "discount" || kind === "tax") && row.offers.length > 3;
    if (!line || isDiscounted) return [];
    return [
      {
        pointer: `/items/${index}/price`,
        message: `${qty ?? 1} at ${price} does not make the line's ${quote(source.text, line.figure)}.`,
        inSource: true,
      },
    ];
  });
}

/** The subtotal before the charges is what the items come to, with or without tax and the discounts above it. */
export function subtotalHolds(evidence: BillEvidence): Breach[] {
  const { figures, lines, claimed, total, source, bill, places } = evidence;
  const subtotals = figures.filter(
    ({ label, role, sort }) => role === "subtotal" && sort === "money" && means(label, "subtotal"),
  );
  const [only] = subtotals;
  if (!only || subtotals.length > 1 || !total || !evidence.isSettled || claimed.has(only)) return [];

  const between = startingIn(figures, { start: only.end, end: total.start }).filter(({ sort }) => sort === "money");
  const isBelow = ({ amount }: { amount: number | null }) =>
    between.some((figure) => claimed.has(figure) && hasSize(figure, amount ?? 0));
  const charges = bill.adjustments.filter((one) => one.kind !== "tax" && isBelow(one));
  const taxes = add(bill.adjustments.filter(({ kind }) => kind === "tax").map(({ amount }) => amount ?? 0));
  const gross = new Exact(bill.total ?? 0).minus(add(charges.map(({ amount }) => amount ?? 0)));
  const unclaimed = figures
    .filter((figure) => !claimed.has(figure) && figure.role && kindsOf(figure).length > 0 && figure.sort === "money")
    .slice(-20);
  const sums = [
    add(lines),
    gross,
    gross.minus(taxes),
    ...unclaimed.flatMap(({ value }) => [gross.minus(value.abs()), gross.plus(value.abs())]),
  ];
  const isExplained = sums.some((sum) =>
    sum
      .abs()
      .minus(only.value.abs())
      .abs()
      .lte((lines.length + 1) / 10 ** places),
  );
  if (isExplained || unclaimed.length > 1) return [];
  return [
    {
      pointer: "/items",
      message: `The items come to ${add(lines).toFixed(places)}, but the text has ${quote(source.text, only.labelled)}.`,
      inSource: true,
    },
  ];
}

/** A tax that the total does not need must be in the prices, and the text must say or show so. */
export function taxIsCounted(evidence: BillEvidence): Breach[] {
  const { figures, bill, claimed, source, places, total } = evidence;
  if (!total || !evidence.isSettled || bill.adjustments.some(({ kind }) => kind === "tax")) return [];
  const taxes = figures.filter(
    (figure) =>
      kindsOf(figure).includes("tax") && figure.sort !== "plain" && !claimed.has(figure) && !figure.value.isZero(),
  );
  const stated = taxes.filter(
    (figure) => figure.role === "charge" && figure.start < total.end + 200 && !evidence.inRows.has(figure),
  );
  const [tax] = [
    ...stated.filter(({ sort }) => sort === "money"),
    ...stated.filter(({ start }) => start < total.start),
  ];
  const hasZeroTax = figures.some(
    (figure) => kindsOf(figure).includes("tax") && figure.sort === "money" && figure.value.isZero(),
  );
  if (!tax || (hasZeroTax && (tax.sort === "percent" || hasSize(tax, total.value.toNumber())))) return [];

  const saysSo = source.layout.cells.some((cell) => means(meaningOf(source, cell), "included", "gross"));
  const money = figures.filter(({ sort }) => sort === "money").slice(-200);
  const rates = figures.filter(({ sort }) => sort === "percent").slice(-20);
  const amounts = taxes
    .filter(({ sort }) => sort === "money")
    .slice(-20)
    .map(({ value }) => value.abs());
  const gross = total.value.abs();
  const showsIt = [...amounts, add(amounts)].some((amount) => {
    const hasNet =
      !amount.isZero() && money.some(({ value }) => roundsTo(gross.minus(amount), value.abs(), places - 1));
    return (
      hasNet ||
      rates.some(({ value }) => roundsTo(percentOf(gross.minus(amount), value), amount, places - 1) && !amount.isZero())
    );
  });
  if (saysSo || showsIt) return [];
  const message = `The text has ${quote(source.text, tax.labelled)}, which the total does not count, and nothing says that the prices include it.`;
  return [{ pointer: "/total", message, inSource: true }];
}

/** "$3.459" may be three dollars or three thousand. Only a sum can settle which. */
export function readingsAreSettled(evidence: BillEvidence): Breach[] {
  const { bill, rows, total, source, places } = evidence;
  const doubt = (pointer: string, figure: Figure | undefined, value: number | null): Breach[] => {
    if (!figure || value === null || figure.alternatives.length === 0) return [];
    const isLikeliest = figure.value.abs().eq(Math.abs(value)) || !hasSize(figure, value);
    if (isLikeliest && !figure.isOpen) return [];
    const readings = [figure.value, figure.alternatives[0]].join(" or ");
    return [
      {
        pointer,
        message: `${quote(source.text, figure)} may be ${readings}, and no sum in the text settles which.`,
        inSource: true,
      },
    ];
  };
  // A total has no more decimals than its currency, so a sum that holds settles every reading in it.
  const isWhole = bill.total !== null && new Exact(bill.total).dp() <= places;
  const hasOwnTotal = total && !rows.some((row) => row?.price?.figure === total || row?.amount?.figure === total);
  if (isWhole && hasOwnTotal && evidence.isSettled) return [];
  return [
    ...bill.items.flatMap(({ price }, index) =>
      rows[index]?.amount && !rows[index].amount.figure.isOpen
        ? []
        : doubt(`/items/${index}/price`, rows[index]?.price?.figure, price),
    ),
    ...(isWhole ? [] : doubt("/total", total, bill.total)),
  ];
}

export function quantitiesArePositive(evidence: BillEvidence): Breach[] {
  return evidence.bill.items.flatMap(({ qty }, index) => {
    const row = evidence.rows[index];
    if (qty === null || qty > 0) return [];
    // A return has a minus, and a line that was not delivered has an amount of nothing.
    const isStated =
      qty < 0 ? evidence.isBalanced || (row?.qty && isNegative(row.qty.figure, evidence)) : row?.qty && row.amount;
    return isStated ? [] : [{ pointer: `/items/${index}/qty`, message: `A quantity is above zero, not ${qty}.` }];
  });
}

export function oneCurrency(evidence: BillEvidence): Breach[] {
  const { source, currencies, bill, rows } = evidence;
  if (bill.currency !== null && !isIsoCurrency(bill.currency)) {
    return [{ pointer: "/currency", message: `${quote(bill.currency)} is not an ISO 4217 code, such as USD.` }];
  }
  const meaningsOf = readMeanings(currencies);
  const [first, ...rest] = currenciesUsed(evidence, evidence);
  const codes = first ? meaningsOf(first) : [];
  const tableEnd = rows.findLast((row) => row !== undefined)?.stretch.near.end ?? 0;
  const overPrices = announcedCurrencies(evidence).filter(({ start }) => start < tableEnd);
  const announced = overPrices.some((mention) => meaningsOf(mention).some((code) => codes.includes(code)))
    ? []
    : overPrices;
  const other = [...rest, ...announced].find((mention) => !meaningsOf(mention).some((code) => codes.includes(code)));
  if (!first || !other) return [];
  return [
    {
      pointer: "/currency",
      message: `The text mixes currencies: ${quote(source.text, first)} and ${quote(source.text, other)}.`,
      inSource: true,
    },
  ];
}
