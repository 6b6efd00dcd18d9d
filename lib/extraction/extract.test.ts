import { describe, expect, onTestFinished, test } from "vitest";
import { readConfig } from "@/lib/config";
import { fromText } from "@/lib/documents/document";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { startScriptedModel } from "@/testing/scripted-model";
import { extract } from "./extract";
import { builtInSchemas } from "./schemas/built-in-schemas";
import { customSchema } from "./schemas/record-schema";

const text = "Order K-77 by Mina Okafor: 3x Notebook ($4.50 each), 1x Stapler ($9). Total $22.50.";
const notebook = { sku: null, name: "Notebook", qty: 3, price: 4.5 };
const stapler = { sku: null, name: "Stapler", qty: 1, price: 9 };
const order = {
  order_id: "K-77",
  customer: { name: "Mina Okafor", email: null },
  items: [notebook, stapler],
  total: 22.5,
  currency: "USD",
};
const invented = { ...order, customer: { name: "Mina Okafor", email: "mina@example.com" } };
const says = (value: unknown) => ({ text: JSON.stringify(value) });

/** The last reply is repeated for as long as the pipeline asks. */
async function run(replies, job = {}) {
  const server = await startScriptedModel((_, index) => replies[index] ?? replies.at(-1));
  onTestFinished(server.close);
  const model = createModels(readConfig(server.env), loadOfflineEngine).default;
  return {
    ...(await extract({ document: fromText(job.text ?? text), schema: builtInSchemas.order, model, ...job })),
    requests: server.requests,
  };
}

describe("a right answer", () => {
  test("costs one request, at temperature 0, with the text verbatim", async () => {
    const result = await run([says(order)]);
    expect(result).toMatchObject({ status: "valid", attempts: 1, validator: "Zod", problems: [] });
    expect(result.checks).toEqual({ parse: "passed", schema: "passed", evidence: "passed", rules: "passed" });
    expect(result.data).toEqual(order);
    expect(result.requests).toMatchObject([{ temperature: 0, messages: [{ role: "system" }, { content: text }] }]);
  });

  test.each([
    ["null adjustments", says({ ...order, adjustments: null })],
    ["empty adjustments", says({ ...order, adjustments: [] })],
    ["a number as a string", says({ ...order, total: "22.50" })],
    ["no sku key", says({ ...order, items: [notebook, { ...stapler, sku: undefined }] })],
    ["a fence", { text: `Here it is:\n\`\`\`json\n${JSON.stringify(order)}\n\`\`\`` }],
  ])("is still right with %s", async (_, reply) => {
    const { status, attempts, data } = await run([reply]);
    expect({ status, attempts, data }).toStrictEqual({ status: "valid", attempts: 1, data: order });
  });
});

describe("an adjustment of 0", () => {
  const [shipping, tax] = ["shipping", "tax"].map((kind) => ({ kind, amount: 0 }));

  test("is left out with a note unless the text states it, and costs no repair", async () => {
    const result = await run([says({ ...order, adjustments: [tax, shipping] })], { text: `${text} Free shipping.` });
    expect(result).toMatchObject({ status: "valid", attempts: 1, data: { adjustments: [shipping] } });
    expect(result.attemptLog[0].notes).toEqual([
      { pointer: "/adjustments", message: expect.stringMatching(/: tax\.$/) },
    ]);
  });

  test("does not excuse a charge that the text does state", async () => {
    const result = await run([says({ ...order, adjustments: [shipping] })], { text: `Shipping $4. ${text}` });
    expect(result).toMatchObject({ status: "needs_review", problems: [{ pointer: "/adjustments" }] });
  });
});

describe("repair", () => {
  test("names the code of a currency that was given as its sign", async () => {
    const { requests } = await run([says({ ...order, currency: "$" }), says(order)]);
    expect(requests[1].messages.at(-1).content).toContain('The amounts are in "$", so the currency is USD.');
  });

  test("sends each problem back with its path", async () => {
    const result = await run([says(invented), says(order)]);
    expect(result).toMatchObject({ status: "valid", data: order, attempts: 2, usage: { inputTokens: 200 } });
    expect(result.attemptLog.map(({ kept }) => kept)).toEqual([false, true]);
    expect(result.requests[1].messages.at(-1).content).toMatch(/\/customer\/email.*Never bend/s);
  });

  test("follows an answer that the provider threw away as malformed", async () => {
    const generation = '{"order_id": "K-77", "items": [';
    const error = { message: "Failed to generate JSON.", code: "json_validate_failed", failed_generation: generation };
    const result = await run([{ status: 400, body: { error } }, says(order)]);
    expect(result).toMatchObject({ status: "valid", data: order, attempts: 2, error: null });
    expect(result.attemptLog[0]).toMatchObject({ reply: { finish: "malformed" }, checks: { parse: "failed" } });
    expect(result.requests).toHaveLength(2);
    expect(result.requests[1].messages.slice(2)).toMatchObject([
      { role: "assistant", content: generation },
      { role: "user", content: expect.stringMatching(/malformed.*Failed to generate JSON/) },
    ]);
  });

  test("stops after two, and keeps the best attempt rather than the last", async () => {
    const result = await run([says({ ...invented, order_id: "Z-1" }), says(invented), { text: "Sorry." }]);
    expect(result).toMatchObject({ status: "needs_review", data: invented, attempts: 3 });
  });

  test("is not asked of a text that contradicts itself", async () => {
    const result = await run([says({ ...order, total: 25 })], { text: text.replace("22.50", "25") });
    expect(result).toMatchObject({ status: "needs_review", attempts: 1, checks: { rules: "failed" } });
  });

  test.each([
    ["bends the total", order],
    ["drops the total", { ...order, total: null }],
    ["drops a price", { ...order, total: 13.5, items: [notebook, { ...stapler, price: null }] }],
    ["drops an item", { ...order, total: 13.5, items: [notebook] }],
    ["invents a discount", { ...order, total: 13.5, adjustments: [{ kind: "discount", amount: -9 }] }],
  ])("that %s to make the sum work is not preferred", async (_, bent) => {
    const first = { ...invented, total: 13.5 };
    const result = await run([says(first), says(bent)], { text: text.replace("22.50", "13.50") });
    expect(result).toMatchObject({ status: "needs_review", data: first });
  });

  test("that explains less does not displace an answer whose sums held", async () => {
    const text =
      "Order K-77 by Mina Okafor\n3x Notebook\t$4.50 each\n1x Stapler\t$9\nTotal\t$22.50\nToll\t$2\nOwing\t$24.50";
    const first = { ...invented, total: 24.5, adjustments: [{ kind: "fee", amount: 2 }] };
    expect(await run([says(order)], { text })).toMatchObject({ status: "valid" });
    expect(await run([says(first), says(order)], { text })).toMatchObject({ status: "needs_review", data: first });
  });

  test("that takes a deposit out of the items is kept, though it has fewer figures", async () => {
    const text =
      "Order K-77 by Mina Okafor\n3x Notebook\t$4.50 each\n1x Stapler\t$9\nTotal\t$22.50\nDeposit\t-$10\nDue\t$12.50";
    const first = {
      ...order,
      total: 12.5,
      items: [...order.items, { sku: null, name: "Deposit", qty: 1, price: -10 }],
    };
    expect(await run([says(first), says(order)], { text })).toMatchObject({
      status: "valid",
      data: order,
      attempts: 2,
    });
  });

  test("that meets a provider's fault keeps what it had", async () => {
    const result = await run([says(invented), { status: 401, body: { error: { message: "No." } } }]);
    expect(result).toMatchObject({ status: "needs_review", data: invented, attempts: 2, error: { code: "bad_key" } });
  });
});

describe("failure", () => {
  const empty = { order_id: null, customer: null, items: [], total: null, currency: "USD" };

  test.each([
    ["truncation", { text: JSON.stringify(order).slice(0, -30), finish: "length" }, /truncated/, 1],
    ["truncation that is not reported", { text: JSON.stringify(order).slice(0, -1) }, /truncated/, 3],
    ["refusal", { refusal: "I cannot help with that." }, /refused.*cannot help/, 1],
    ["a bad key", { status: 401, body: { error: { message: "No." } } }, /key/i, 1],
    ["an item that does not fit", says({ ...order, items: [notebook, "Stapler"] }), /expected object/, 3],
  ])("names %s", async (_, reply, message, attempts) => {
    const result = await run([reply]);
    expect(result).toMatchObject({ status: "failed", data: null, attempts });
    expect(result.problems[0].message).toMatch(message);
  });

  test("is what a text without such data gives, in one request", async () => {
    expect(await run([says(empty)], { text: "See you on Friday." })).toMatchObject({
      status: "failed",
      data: null,
      attempts: 1,
    });
  });

  test("is what strict makes of a result that needs review", async () => {
    const result = await run([says(invented)], { strict: true });
    expect(result).toMatchObject({ status: "failed", data: null, problems: [{ pointer: "/customer/email" }] });
  });
});

describe("other schemas", () => {
  const address = {
    type: "object",
    properties: { city: { type: "string" }, zip: { type: "string" } },
    required: ["city", "zip"],
  };
  const schema = customSchema({
    type: "object",
    properties: {
      address: { anyOf: [{ $ref: "#/$defs/address" }, { type: "null" }] },
      due: { type: "string", format: "date" },
    },
    additionalProperties: false,
    $defs: { address },
  });
  const job = { schema, text: "Deliver to Lyon 69002 by Friday." };
  const lyon = { address: { city: "Lyon", zip: "69002" } };

  test("a required value that the text lacks is null, and not pressed for", async () => {
    const data = { address: { city: "Lyon", zip: null } };
    const result = await run([says({ ...data, due: null })], { schema, text: "Deliver to Lyon." });
    expect(result).toMatchObject({
      status: "needs_review",
      attempts: 1,
      validator: "Ajv",
      problems: [{ pointer: "/address/zip" }],
    });
    expect(result.data).toEqual(data);
  });

  test("a null that the text itself writes must fit the schema", async () => {
    const data = { address: { city: "Lyon", zip: null } };
    const result = await run([says(data)], { schema, text: JSON.stringify(data, null, 2) });
    expect(result).toMatchObject({
      status: "failed",
      data: null,
      attempts: 1,
      problems: [{ pointer: "/address/zip" }],
    });
  });

  test("a null elsewhere in the text, under the same key, is no fault", async () => {
    const text = JSON.stringify({ address: { city: "Lyon" }, billing: { zip: null } });
    const result = await run([says({ address: { city: "Lyon", zip: null } })], { schema, text });
    expect(result.status).toBe("needs_review");
  });

  test("the answer is judged by the original schema, formats included", async () => {
    expect(await run([says({ ...lyon, due: "Friday" })], job)).toMatchObject({
      status: "failed",
      problems: [{ pointer: "/due" }],
    });
  });

  test("a key that the schema lacks is set aside, but not in silence", async () => {
    const result = await run([says({ ...lyon, day: "Friday" })], job);
    expect(result).toMatchObject({
      status: "needs_review",
      problems: [{ pointer: "/day", message: expect.stringContaining("Friday") }],
    });
    expect(result.data).toEqual(lyon);
  });

  test("a list can be the whole record", async () => {
    const list = customSchema({ type: "array", items: { type: "string" } });
    expect(await run([says(["Lyon"])], { ...job, schema: list })).toMatchObject({ status: "valid", data: ["Lyon"] });
  });

  test("`any` has no validator, but still needs an object, and evidence", async () => {
    const result = await run([says(["Lyon"]), says({ city: "Paris" }), says({ city: "Lyon" })], {
      ...job,
      schema: builtInSchemas.any,
    });
    expect(result).toMatchObject({ status: "valid", attempts: 3, validator: null, checks: { schema: "not_run" } });
  });
});
