import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import type { CurrencyMention } from "@/lib/text/money/amount";
import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { evidenceOfCurrency } from "../currency-meanings";
import type { Page } from "./read-page";

/** The currency is that of the record's own amounts. Only if they carry none may it come from elsewhere in the text. */
export function checkCurrency(findings: Findings, page: Page, code: string | null): void {
  const { source, currencies, meaningsOf } = page;
  const own = currenciesUsed(page);
  const [first] = own;
  const stated = first && `The amounts are in ${quote(source.text, first)}`;
  const [meaning, ...others] = first ? meaningsOf(first) : [];
  const conclusion = meaning && others.length === 0 && `${stated}, so the currency is ${meaning}.`;
  if (code === null) {
    if (conclusion) findings.problems.push({ pointer: "/currency", check: "evidence", message: conclusion });
    return;
  }
  const fitting = (first ? own : currencies).filter((mention) => meaningsOf(mention).includes(code));
  const mention = fitting.find(({ form }) => form === "code") ?? fitting[0];
  if (mention) findings.evidence["/currency"] = evidenceOfCurrency(source.text, code, mention, meaningsOf(mention));
  else if (conclusion && !isIsoCurrency(code)) markMissing(findings, "/currency", conclusion);
  else if (stated) markMissing(findings, "/currency", `${stated}, not ${quote(code)}.`);
  else
    markMissing(
      findings,
      "/currency",
      `The text does not name the currency ${quote(code)}. Use null if it names none.`,
    );
}

export function currenciesUsed({ figures, used }: Page): CurrencyMention[] {
  return figures.flatMap((figure) => (figure.currency && used.has(figure) ? [figure.currency] : []));
}
