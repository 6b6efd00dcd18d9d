import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { matchCurrencies } from "@/lib/text/currencies/match-currencies";
import type { CurrencyMention } from "@/lib/text/money/amount";
import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing, unconfirmed } from "../check-values";
import { evidenceOfCurrency, readMeanings } from "../currency-meanings";
import { cellAt } from "../layout";
import { meaningOf, means } from "../words";
import type { Assignment } from "./items";
import type { Page } from "./page";

/** The currency is that of the record's own amounts. Only if they carry none may it come from elsewhere in the text. */
export function checkCurrency(findings: Findings, page: Page, assignment: Assignment): void {
  const { source, currencies, bill } = page;
  const code = bill.currency;
  const meaningsOf = readMeanings(currencies, source.language());
  const own = currenciesUsed(page, assignment);
  const first = own[0] ?? announcedCurrencies(page)[0];
  const stated = first && `The amounts are in ${quote(source.text, first)}`;
  const [meaning, ...others] = first ? meaningsOf(first) : [];
  const conclusion = meaning && others.length === 0 && `${stated}, so the currency is ${meaning}.`;
  if (code === null) {
    if (conclusion) contradict(findings, "/currency", conclusion);
    return;
  }

  // A sign in a heading, with no number beside it, is taken for a currency only now that one is expected.
  const candidates =
    [own, currencies].find(({ length }) => length > 0) ??
    matchCurrencies(source.text).filter(({ form, start, end }) => form !== "name" && end - start > 1);
  const fitting = candidates.filter((mention) => meaningsOf(mention).includes(code));
  const mention = fitting.find(({ form }) => form === "code") ?? fitting[0];
  // Outside English, "$" and "¥" are as often the local currency.
  const local =
    source.language() === "en"
      ? undefined
      : candidates.find((one) => one.codes.includes(code) && meaningsOf(one)[0] === one.usual);
  if (mention) findings.evidence["/currency"] = evidenceOfCurrency(source.text, code, mention, meaningsOf(mention));
  else if (
    local &&
    source.language() &&
    !currencies.some(({ form, usual }) => form === "code" && usual === local.usual)
  ) {
    findings.evidence["/currency"] = unconfirmed(
      evidenceOfCurrency(source.text, code, local, []),
      "The sign stands for several currencies.",
    );
  } else if (conclusion && !isIsoCurrency(code)) markMissing(findings, "/currency", conclusion);
  else if (stated) markMissing(findings, "/currency", `${stated}, not ${quote(code)}.`);
  else
    markMissing(
      findings,
      "/currency",
      `The text does not name the currency ${quote(code)}. Use null if it names none.`,
    );
}

export function currenciesUsed({ figures }: Page, { claimed }: Assignment): CurrencyMention[] {
  return figures.flatMap((figure) =>
    figure.currency && figure.sort === "money" && claimed.has(figure) ? [figure.currency] : [],
  );
}

/** A currency that heads the prices, as in "Price (EUR)", or has a cell to itself. */
export function announcedCurrencies({ source, currencies, figures }: Page): CurrencyMention[] {
  const attached = new Set(figures.map(({ currency }) => currency?.start));
  return currencies.filter((mention) => {
    const cell = cellAt(source.layout, mention.start);
    if (!cell || attached.has(mention.start) || mention.form === "name" || cell.line.cells.length < 2) return false;
    return (
      cell.end - cell.start === mention.end - mention.start ||
      (cell.end - cell.start < 30 && means(meaningOf(source, cell), "price", "amount"))
    );
  });
}
