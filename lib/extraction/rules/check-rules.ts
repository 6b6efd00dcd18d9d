import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { quote } from "@/lib/text/spans";
import { currenciesUsed } from "../evidence/bill/check-currency";
import type { Reading } from "../evidence/bill/match-item";
import { plainest } from "../evidence/bill/read-offers";
import type { Page } from "../evidence/bill/read-page";
import type { Findings, Problem } from "../findings";
import { checkSum } from "./check-sum";
import { findLeftOutAmounts } from "./find-left-out-amounts";
import { findLeftOutItems } from "./find-left-out-items";

export type Breach = Omit<Problem, "check">;

/** Past this many, naming more left-out lines helps neither a clerk nor a model. */
const enoughProblems = 10;
const announcement = /(?:(?:price|cost|amount|currency)[ :(]{1,3}|[\t|;] *)$/i;

export function checkRules({ problems }: Findings, reading: Reading): void {
  const leftOut = problems.length < enoughProblems ? leftOutIn(reading) : [];
  const isFaithful = problems.length === 0 && leftOut.every(({ inSource }) => inSource);
  const breaches = [
    ...positiveQuantities(reading),
    ...realCurrency(reading),
    ...oneCurrency(reading),
    ...leftOut,
    ...checkSum(reading),
  ];
  for (const { inSource, ...breach } of breaches) {
    // The source can be blamed only once the record is known to say what it says.
    problems.push({ ...breach, check: "rules", ...(inSource && isFaithful && { inSource }) });
  }
}

function leftOutIn(reading: Reading): Breach[] {
  const { bill, page, matches } = reading;
  // A figure beside a wrong value has been reported with that value.
  for (const { offers, qty, price } of matches.filter((match) => match !== undefined)) {
    const disputed = [
      ...(qty.fault ? plainest(offers, "quantity").figures : []),
      ...(price.fault ? plainest(offers, "price").figures : []),
    ];
    for (const figure of disputed) page.used.add(figure);
  }
  if (bill.items.length === 0 && bill.total !== null) {
    return [{ pointer: "/items", message: "There is a total but no items. List the items that the text names." }];
  }
  const breaches = [...findLeftOutItems(reading), ...findLeftOutAmounts(reading)];
  return [...new Map(breaches.map((breach) => [breach.message, breach])).values()].slice(0, enoughProblems);
}

function positiveQuantities({ bill }: Reading): Breach[] {
  return bill.items.flatMap(({ qty }, index) =>
    qty !== null && qty <= 0
      ? [{ pointer: `/items/${index}/qty`, message: `A quantity is above zero, not ${qty}.` }]
      : [],
  );
}

function realCurrency({ bill: { currency } }: Reading): Breach[] {
  if (currency === null || isIsoCurrency(currency)) return [];
  return [{ pointer: "/currency", message: `${quote(currency)} is not an ISO 4217 code, such as USD.` }];
}

function oneCurrency({ page }: Reading): Breach[] {
  const { source, meaningsOf } = page;
  const [first, ...rest] = currenciesUsed(page);
  const codes = first ? meaningsOf(first) : [];
  const other = [...rest, ...announcedCurrencies(page)].find(
    (mention) => !meaningsOf(mention).some((code) => codes.includes(code)),
  );
  if (!first || !other) return [];
  const message = `The text mixes currencies: ${quote(source.text, first)} and ${quote(source.text, other)}.`;
  return [{ pointer: "/currency", message, inSource: true }];
}

/** A code that has a cell to itself or heads the prices, as in "Price (EUR)". */
function announcedCurrencies({ text, currencies }: Page) {
  return currencies.filter(({ form, start, end }) => {
    const isAlone = /^ *(?:[)\n\t|;]|$)/.test(text.slice(end, end + 4));
    return form === "code" && isAlone && announcement.test(text.slice(Math.max(0, start - 12), start));
  });
}
