import { z } from "zod";
import { currencyName } from "@/lib/text/currencies/iso-currencies";
import { resolveCurrency } from "@/lib/text/currencies/resolve-currency";
import type { Currency } from "../request";
import { consult } from "./consult";
import type { Desk, Progress } from "./progress";
import { formatChoice, plain } from "./wording";

const resolution = z.object({
  code: z.string().optional(),
  candidates: z.array(z.object({ code: z.string() })).optional(),
});

const MOST_LISTED = 12;

/** A currency after any look-up that it needs, with the question to ask if it is still no code. */
export type Settled = { state: "settled"; currency: Currency; question?: string };

export function settleCurrency(currency: Currency, desk: Desk): Settled | Progress {
  if (currency.kind === "code") return { state: "settled", currency };
  const { written } = currency;
  if (currency.kind === "choice") {
    return {
      state: "settled",
      currency,
      question: `Which “${plain(written)}” do you mean: ${describe(currency.codes)}?`,
    };
  }
  if (currency.kind === "unknown") return settleUnknown(written, desk);

  // The look-up shows the person how a name was read. Where it is turned off, the name can be read all the same.
  if (!desk.offered.has("resolve_currency") && !desk.turn.calls.some(({ tool }) => tool === "resolve_currency")) {
    const { codes, usual } = resolveCurrency(written);
    return settleCurrency(fromCodes(written, usual ? [usual] : codes), desk);
  }
  const codes = lookUp(written, desk);
  return Array.isArray(codes) ? settleCurrency(fromCodes(written, codes), desk) : codes;
}

export function nameCode(written: string, desk: Desk): Progress {
  const codes = lookUp(written, desk);
  if (!Array.isArray(codes)) return codes;
  const text =
    codes.length > 0 ? `That ${codes.length > 1 ? "can be" : "is"} ${describe(codes)}.` : "I know no such currency.";
  return { state: "done", text };
}

export function listCurrencies(desk: Desk): Progress {
  const answer = askForList(desk);
  if (answer.state !== "answered") return answer;
  return { state: "done", text: `I can convert these currencies: ${plain(answer.output.codes.join(", "))}.` };
}

function settleUnknown(written: string, desk: Desk): Settled | Progress {
  const currency: Currency = { kind: "unknown", written };
  const unknown = `I do not know “${plain(written)}” as a currency.`;
  const answer = /^[a-z]{3}$/i.test(written) ? askForList(desk) : undefined;
  if (answer?.state === "calling") return answer;
  if (answer?.state !== "answered")
    return { state: "settled", currency, question: `${unknown} Which one do you mean?` };

  const { codes } = answer.output;
  const code = written.toUpperCase();
  if (codes.includes(code)) return { state: "settled", currency: { kind: "code", code } };
  const choices = codes.length <= MOST_LISTED ? plain(formatChoice(codes)) : "any of the codes on the card";
  return {
    state: "settled",
    currency,
    question: `${code} is not a supported currency. Which do you mean? Choose from ${choices}.`,
  };
}

function askForList(desk: Desk) {
  const output = z.object({ codes: z.array(z.string()) });
  return consult(desk, { tool: "list_supported", input: {}, output, purpose: "list the currencies" });
}

function lookUp(written: string, desk: Desk): string[] | Progress {
  const purpose = `look up “${plain(written)}”`;
  const answer = consult(desk, {
    tool: "resolve_currency",
    input: { name_or_code: written },
    output: resolution,
    purpose,
  });
  if (answer.state !== "answered") return answer;
  const { code, candidates = [] } = answer.output;
  return code ? [code] : candidates.map((candidate) => candidate.code);
}

function fromCodes(written: string, codes: string[]): Currency {
  const [code] = codes;
  if (!code) return { kind: "unknown", written };
  return codes.length === 1 ? { kind: "code", code } : { kind: "choice", written, codes };
}

function describe(codes: string[]): string {
  const named = codes.slice(0, MOST_LISTED).map((code) => plain(`${currencyName(code)} (${code})`));
  return formatChoice(codes.length > MOST_LISTED ? [...named, "another"] : named);
}
