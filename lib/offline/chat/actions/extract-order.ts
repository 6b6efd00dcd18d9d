import { z } from "zod";
import { consult } from "./consult";
import type { Desk, Progress } from "./progress";
import { formatMoney, plain, sentence } from "./wording";

const order = z.object({ order_id: z.string().nullish(), total: z.number().nullish(), currency: z.string().nullish() });
const output = z.object({
  status: z.string(),
  data: order.nullable(),
  problems: z.array(z.object({ message: z.string() })),
  unconfirmed: z.array(z.string()).default([]),
});

const MOST_PROBLEMS = 5;

export function extractOrder(desk: Desk): Progress {
  const answer = consult(desk, { tool: "extract_order", input: {}, output, purpose: "extract the order" });
  if (answer.state !== "answered") return answer;

  const { status, data, problems, unconfirmed } = answer.output;
  const listed = problems
    .slice(0, MOST_PROBLEMS)
    .map(({ message }) => `\n- ${sentence(plain(message))}`)
    .join("");
  if (!data) return { state: "done", text: `I found no order in that text.${listed}` };

  const { order_id, total, currency } = data;
  const name = order_id ? `order ${plain(order_id)}` : "the order";
  const hasTotal = typeof total === "number";
  const sum = hasTotal ? `, with a total of **${formatMoney(total, currency ?? "").trim()}**` : "";
  const verdict = status === "valid" ? describeValid(unconfirmed.length) : `It needs your review:${listed}`;
  return {
    state: "done",
    text: `I extracted ${name}${sum}. ${verdict}`,
    result: hasTotal ? { value: total, currency: currency ?? undefined } : undefined,
  };
}

function describeValid(unconfirmed: number): string {
  if (unconfirmed === 0) return "It passed every check.";
  const values = unconfirmed === 1 ? "one value is" : "some values are";
  return `The checks found no problem, but ${values} unconfirmed. Look at the evidence.`;
}
