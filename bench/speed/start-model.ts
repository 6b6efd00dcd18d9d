import { type ChatRequest, type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";

export const conversionRequest = "Convert 100 USD to THB";
export const orderText = "Order A-1 by Ada King: 2x Notebook ($3.50 each), 1x Pen ($2). Total $9.";
export const extractionLatencyMs = 200;

const items = [
  { sku: null, name: "Notebook", qty: 2, price: 3.5 },
  { sku: null, name: "Pen", qty: 1, price: 2 },
];
const order = { order_id: "A-1", customer: { name: "Ada King", email: null }, items, total: 9, currency: "USD" };

function replyTo({ messages, response_format }: ChatRequest): ScriptedReply {
  if (response_format) return { text: JSON.stringify(order), delayMs: extractionLatencyMs };
  const last = messages.at(-1);
  if (last?.role === "tool") return { text: "100 USD is 3,500 THB, at a rate of 35 baht to the dollar." };
  if (last?.content !== conversionRequest)
    return { text: "I can convert currencies, do sums and read orders for you." };
  return { calls: [{ name: "convert", arguments: { amount: 100, base: "USD", quote: "THB" } }] };
}

/** The one model that every contender talks to. It answers a chat at once. */
export async function startModel() {
  const model = await startScriptedModel((body) => {
    model.requests.length = 0;
    return replyTo(body);
  });
  return model;
}
