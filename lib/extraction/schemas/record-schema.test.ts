import { describe, expect, onTestFinished, test } from "vitest";
import { readConfig } from "@/lib/config";
import { fromText } from "@/lib/documents/document";
import { toProblem } from "@/lib/http/problem";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openTestDatabase } from "@/testing/open-test-database";
import { startScriptedModel } from "@/testing/scripted-model";
import { createExtractions } from "../extractions";
import { judgeValue } from "../judge-value";
import { builtInSchemas } from "./built-in-schemas";
import { customSchema, storedSchema } from "./record-schema";
import { createSchemaLibrary, toListing } from "./schema-library";

async function start(env = {}) {
  const db = await openTestDatabase();
  const [schemas, models] = [createSchemaLibrary(db), createModels(readConfig(env), loadOfflineEngine)];
  return { db, schemas, extractions: createExtractions({ db, schemas, models }) };
}

function refusalOf(json) {
  try {
    customSchema(json);
  } catch (error) {
    return toProblem(error);
  }
}

/** A built-in schema as it is listed, with some properties added, or removed by giving undefined. */
function copyOf(name, changes = {}) {
  const json = toListing(builtInSchemas[name]).json;
  const properties = JSON.parse(JSON.stringify({ ...json.properties, ...changes }));
  return { ...json, properties, required: json.required.filter((key) => key in properties) };
}

describe("a copy of a built-in schema", () => {
  const order = (total) => `Order K-77 by Mina Okafor: 3x Notebook ($4.50 each), 1x Stapler ($9). Total $${total}.`;
  const unmarked = ({ "x-kind": _, ...json }) => json;

  test.each(["order", "invoice", "product", "person"])("keeps the kind and guidance of %s", (name) => {
    const { kind, guidance, asked } = customSchema(copyOf(name, { room: { type: "string" }, currency: undefined }));
    expect({ kind, guidance }).toEqual({ kind: name, guidance: builtInSchemas[name].guidance });
    expect(JSON.stringify([asked, builtInSchemas[name].asked])).not.toContain("x-kind");
  });

  test.each([
    [unmarked(copyOf("order", { adjustments: undefined, currency: undefined })), "order"],
    [unmarked(copyOf("invoice", { items: undefined, invoice_number: undefined })), "invoice"],
    [unmarked(copyOf("product")), "other"],
    [{ type: "object", properties: { items: { type: "array" }, total: { type: "number" } } }, "other"],
    [{ ...copyOf("order"), "x-kind": "other" }, "other"],
  ])("is told from other schemas where it does not name a built-in kind: %#", (json, kind) => {
    expect(customSchema(json).kind).toBe(kind);
  });

  test("with an unknown kind is refused in place", () => {
    expect(refusalOf({ ...copyOf("order"), "x-kind": "bill" }).issues).toMatchObject([{ pointer: "/x-kind" }]);
  });

  test("is read offline, with its own keys, and held to the sum", async () => {
    const { extractions, schemas } = await start();
    await schemas.save("mine", copyOf("order", { order_id: undefined, room: { type: "string" } }));
    const extract = (total) => extractions.create({ text: `${order(total)}\nRoom: Blue`, schema: "mine" });
    const right = await extract("22.50");
    expect(right).toMatchObject({ problems: [], checks: { rules: "passed" }, data: { total: 22.5, room: "Blue" } });
    expect(right.data).not.toHaveProperty("order_id");
    expect(await extract("25.50")).toMatchObject({ status: "needs_review", checks: { rules: "failed" } });
  });

  test.each(["items", "total", "currency", "customer"])("without %s is not asked for it", (key) => {
    const items = [
      { sku: null, name: "Notebook", qty: 3, price: 4.5 },
      { sku: null, name: "Stapler", qty: 1, price: 9 },
    ];
    const whole = {
      order_id: "K-77",
      customer: { name: "Mina Okafor", email: null },
      items,
      total: 22.5,
      currency: "USD",
    };
    const { [key]: _, ...value } = whole;
    const schema = customSchema(copyOf("order", { [key]: undefined }));
    expect(judgeValue({ document: fromText(order("22.50")), schema, value }).problems).toEqual([]);
  });
});

describe("a schema's rules", () => {
  const message = "No more may come than there are seats.";
  const booking = {
    type: "object",
    properties: { seats: { type: "integer", "x-rules": [{ rule: "self > 0" }] }, guests: { type: "integer" } },
    "x-rules": [{ rule: "self.guests <= self.seats", message }],
  };

  test("judge answers and corrections, are quoted in a repair, and are no part of the schema that is sent", async () => {
    const server = await startScriptedModel(() => ({ text: '{"seats": 4, "guests": 6}' }));
    onTestFinished(server.close);
    const { extractions } = await start(server.env);
    const made = await extractions.create({ text: "We have 4 and then 6, for the table.", schema: booking });
    expect(made).toMatchObject({ status: "needs_review", checks: { rules: "failed" }, problems: [{ message }] });
    expect(JSON.stringify(server.requests)).not.toContain("x-rules");
    expect(JSON.stringify(server.requests[1])).toContain(message);

    const edit = { op: "replace", pointer: "", value: { seats: 6, guests: 4 } };
    expect(await extractions.correct(made.id, edit)).toMatchObject({ status: "valid", checks: { rules: "passed" } });
  });

  test("with a mistake are refused, but are a problem where the schema is already stored", () => {
    const broken = { ...booking, "x-rules": [{ rule: "self.guests <=" }] };
    expect(refusalOf(broken)).toMatchObject({ status: 422, issues: [{ pointer: "/x-rules/0/rule" }] });
    const verdict = judgeValue({
      document: fromText("Seats: 4"),
      schema: storedSchema(broken, "old"),
      value: { seats: 4 },
    });
    expect(verdict.problems).toMatchObject([{ check: "rules", message: expect.stringContaining("/x-rules/0/rule") }]);
  });
});

describe("what is not a JSON Schema", () => {
  const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
  const [string, number] = [{ type: "string" }, { type: "number" }];

  test.each([
    [{ name: "string", price: "number" }, object({ name: string, price: number })],
    [{ title: "string", description: "string" }, object({ title: string, description: string })],
    [{ type: "string", price: "number" }, object({ type: string, price: number })],
    [{ type: "object", price: "number" }, object({ price: number })],
    [{ name: "Ann", age: 31 }, object({ name: string, age: number })],
    [{ name: string, type: string }, object({ name: string, type: string })],
    [
      { on: "Date", tags: "str[]" },
      object({ on: { ...string, format: "date" }, tags: { type: "array", items: string } }),
    ],
    [
      { items: [{ qty: "float" }], total: 1 },
      object({ items: { type: "array", items: object({ qty: number }) }, total: number }),
    ],
    [[{ name: "string" }], { type: "array", items: object({ name: string }) }],
    [{ name: "ticket", strict: true, schema: object({ title: string }) }, object({ title: string })],
  ])("%j is refused, with one that can be used", (json, suggestion) => {
    const detail = `This is not a JSON Schema. You probably mean: ${JSON.stringify(suggestion)}`;
    expect(refusalOf(json)).toMatchObject({ status: 422, detail, suggestion });
    expect(refusalOf(suggestion)).toBeUndefined();
  });

  test.each([
    {},
    { description: "Anything at all" },
    { type: "string", title: "string" },
    { type: "array", items: string, name: "tags" },
    { properties: { a: string }, version: "string" },
    { required: ["a"], owner: "Finance" },
    { items: string, "x-note": "a", owner: "Finance" },
  ])("%j is one", (json) => {
    expect(refusalOf(json)).toBeUndefined();
  });

  test("still opens, and can be corrected, where an extraction was stored with it", async () => {
    const { db, extractions } = await start();
    const { id } = await extractions.create({ text: '{"name": "Lamp", "also": "Bulb"}', schema: {} });
    const old = {
      ...(await extractions.get(id)),
      schema: { name: "custom", builtIn: false, json: { name: "string" } },
    };
    await db
      .updateTable("extractions")
      .set({ body: JSON.stringify(old) })
      .execute();
    expect(await extractions.correct(id, { op: "remove", pointer: "/also" })).toMatchObject({
      schema: old.schema,
      data: { name: "Lamp" },
    });
  });
});
