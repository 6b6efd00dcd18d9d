import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import type { CurrencyMention } from "@/lib/text/money/amount";
import { quote } from "@/lib/text/spans";
import { Exact } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { announcedCurrencies, currenciesUsed } from "../evidence/bill/currency";
import { type Figure, hasSize } from "../evidence/bill/figures";
import { isNegative } from "../evidence/bill/items";
import { readMeanings } from "../evidence/currency-meanings";
import { meaningOf, means, withoutTerms } from "../evidence/words";
import { type Breach, inSource } from "./breach";

/** "$3.459" may be three dollars or three thousand. Only a sum can settle which. */
export function readingsAreSettled({ bill, rows, total, source, places, isSettled }: BillEvidence): Breach[] {
  function doubt(pointer: string, figure: Figure | undefined, value: number | null): Breach[] {
    if (!figure || value === null || figure.alternatives.length === 0) return [];
    const isLikeliest = figure.value.abs().eq(Math.abs(value)) || !hasSize(figure, value);
    if (isLikeliest && !figure.isOpen) return [];
    const readings = `${figure.value} or ${figure.alternatives[0]}`;
    return inSource(pointer, `${quote(source.text, figure)} may be ${readings}, and no sum in the text settles which.`);
  }
  // A total has no more decimals than its currency, so a sum that holds settles every reading in it.
  // One price, repeated, is no sum: it is as settled as the total is.
  const isWhole = bill.total !== null && new Exact(bill.total).dp() <= places;
  const isRepeat = bill.items.length === 1 && bill.adjustments.length === 0 && bill.items[0]?.price === bill.total;
  const totalDoubts = doubt("/total", total, bill.total);
  if (isWhole && isSettled && (!isRepeat || (total?.currency && totalDoubts.length === 0))) return [];
  const prices = bill.items.flatMap(({ price }, index) => {
    const row = rows[index];
    return row?.amount && !row.amount.figure.isOpen ? [] : doubt(`/items/${index}/price`, row?.price?.figure, price);
  });
  return [...prices, ...(isWhole ? [] : totalDoubts)];
}

/** A return has a minus, and a line that was not delivered has an amount of nothing. Any other quantity is above zero. */
export function quantitiesArePositive(evidence: BillEvidence): Breach[] {
  return evidence.bill.items.flatMap(({ qty }, index) => {
    if (qty === null || qty > 0) return [];
    const row = evidence.rows[index];
    const isReturn = qty < 0 && (evidence.isBalanced || (row?.qty && isNegative(row.qty.figure, evidence)));
    const isUndelivered = qty === 0 && row?.qty && row.amount;
    return isReturn || isUndelivered
      ? []
      : [{ pointer: `/items/${index}/qty`, message: `A quantity is above zero, not ${qty}.` }];
  });
}

export function oneCurrency(evidence: BillEvidence): Breach[] {
  const { source, currencies, bill, rows } = evidence;
  if (bill.currency !== null && !isIsoCurrency(bill.currency)) {
    return [{ pointer: "/currency", message: `${quote(bill.currency)} is not an ISO 4217 code, such as USD.` }];
  }
  const [first, ...rest] = currenciesUsed(evidence, evidence);
  if (!first) return [];
  const meaningsOf = readMeanings(currencies, source.language());
  const differs = (mention: CurrencyMention) => !meaningsOf(mention).some((code) => meaningsOf(first).includes(code));
  const tableEnd = rows.findLast((row) => row !== undefined)?.stretch.near.end ?? 0;
  const headings = announcedCurrencies(evidence).filter(({ start }) => start < tableEnd);
  const other = rest.find(differs) ?? (headings.every(differs) ? headings[0] : undefined);
  if (!other) return [];
  return inSource(
    "/currency",
    `The text mixes currencies: ${quote(source.text, first)} and ${quote(source.text, other)}.`,
  );
}

/** Tax, deposits and sums are no items, though they stand in rows too. */
export function itemsAreGoods({ rows, source }: BillEvidence): Breach[] {
  return rows.flatMap((row, index) => {
    const name = row?.stretch.name;
    const isLabel = name && !/\p{L}/u.test(withoutTerms(source, name)) && !row.qty;
    if (!isLabel || !means(meaningOf(source, name), "tax", "settled", "subtotal", "total")) return [];
    const message = `${quote(source.text, name)} is no item. Tax is an adjustment, and a deposit or a sum is left out.`;
    return [{ pointer: `/items/${index}/name`, message }];
  });
}
