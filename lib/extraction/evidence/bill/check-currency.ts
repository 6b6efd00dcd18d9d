import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { locateCurrency, meaningsOf, spelledOutIn } from "../locate-currency";
import { byStart, quote } from "../spans";
import type { Page } from "./read-page";

/** The currency is that of the record's own amounts. Only if they carry none may it come from elsewhere in the text. */
export function checkCurrency(findings: Findings, { source, used }: Page, code: string | null): void {
  const own = [...used].flatMap(({ currency }) => currency ?? []).sort(byStart);
  const [first] = own;
  const stated = first && `The amounts are in ${quote(source.text, first)}`;
  if (code === null) {
    const meanings = first ? meaningsOf(first, spelledOutIn(source)) : [];
    const message = `${stated}, which is ${meanings[0]}.`;
    if (meanings.length === 1) findings.problems.push({ pointer: "/currency", check: "evidence", message });
    return;
  }
  const places = locateCurrency(source, code, first ? own : undefined);
  const evidence = places.find(({ kind }) => kind === "quoted") ?? places[0];
  if (evidence) findings.evidence["/currency"] = evidence;
  else
    markMissing(
      findings,
      "/currency",
      stated ? `${stated}, not ${quote(code)}.` : `The text does not name the currency ${quote(code)}. Use null.`,
    );
}
