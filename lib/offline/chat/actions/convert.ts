import { z } from "zod";
import { asCode, type Conversion, RESULT } from "../request";
import { consult } from "./consult";
import { type Settled, settleCurrency } from "./look-up-currency";
import { type Desk, LACKS_RESULT, type Progress } from "./progress";
import { formatMoney, plain, sentence } from "./wording";

const output = z.object({
  amount: z.number(),
  base: z.string(),
  quote: z.string(),
  rate: z.number(),
  converted: z.number(),
  as_of: z.string().nullish(),
  source: z.string().optional(),
  note: z.string().optional(),
});

export function convert(asked: Conversion, desk: Desk): Progress {
  const { result } = desk;
  if (asked.amount === RESULT && !result) return LACKS_RESULT;
  const amount = asked.amount === RESULT ? (result?.value ?? null) : asked.amount;
  const resultCurrency = result?.currency ? asCode(result.currency) : null;
  const request = { ...asked, amount, base: asked.base === RESULT ? resultCurrency : asked.base };
  const ask = (text: string): Progress => ({ state: "asking", text, request });

  if (request.doubt) return ask(request.doubt.question);
  if (!request.base) return ask("Which currency should I convert from?");
  if (!request.quote) return ask("Which currency should I convert to?");
  if (amount === null) return ask("What amount should I convert?");

  const sides = [settleCurrency(request.base, desk), settleCurrency(request.quote, desk)] as const;
  const [base, quote] = sides;
  if (base.state !== "settled" || quote.state !== "settled") return waitFor(sides);
  request.base = base.currency;
  request.quote = quote.currency;
  if (base.currency.kind !== "code" || quote.currency.kind !== "code")
    return ask(base.question ?? quote.question ?? "");

  const { date } = request;
  const input = { amount, base: base.currency.code, quote: quote.currency.code, ...(date && { date }) };
  const purpose = `convert ${formatMoney(amount, input.base)} to ${input.quote}`;
  const answer = consult(desk, { tool: "convert", input, output, purpose });
  if (answer.state !== "answered") return answer.state === "done" ? { ...answer, request } : answer;

  const ran = answer.output;
  return {
    state: "done",
    text: answer.preface + describe(ran),
    request: {
      kind: "conversion",
      amount: ran.amount,
      base: asCode(ran.base),
      quote: asCode(ran.quote),
      date: z.string().safeParse(answer.input.date).data,
    },
    result: { value: ran.converted, currency: ran.quote },
  };
}

/** A look-up that was rejected or failed ends the request; otherwise both sides are looked up at once. */
function waitFor(sides: readonly (Settled | Progress)[]): Progress {
  const ended = sides.find((side) => side.state === "done");
  return ended ?? { state: "calling", calls: sides.flatMap((side) => (side.state === "calling" ? side.calls : [])) };
}

function describe({ amount, base, quote, rate, converted, as_of, source, note }: z.infer<typeof output>): string {
  const origin = source === "sample" ? " from the sample table" : as_of ? ` as of ${plain(as_of)}` : "";
  const shownRate = rate.toLocaleString("en", { maximumSignificantDigits: 6 });
  const answer = `${formatMoney(amount, base)} is **${formatMoney(converted, quote)}**, at a rate of ${shownRate}${origin}.`;
  return note ? `${answer} ${sentence(plain(note))}` : answer;
}
