import { describe, expect, it } from "vitest";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { readOffline } from "./read-offline";

function read(name: string, text: string, schema?: JsonSchema) {
  const { data, doubts } = readOffline({ text, name, schema });
  return { data, doubts: doubts.map(({ pointer }) => pointer) };
}

describe("person", () => {
  it.each([
    "Ida Marsh, 34, ida@example.org; likes rowing and old maps.",
    "Hello, I'm Ida Marsh. I am 34 years old and enjoy rowing, old maps. Write to ida@example.org.",
    "New member: Ida Marsh (ida@example.org), aged 34, doesn't like golf but loves rowing and old maps",
    "Name: Ida Marsh\nAge: 34\nEmail: ida@example.org\nInterests:\n- rowing\n- old maps",
  ])("%j", (text) => {
    const data = { name: "Ida Marsh", email: "ida@example.org", age: 34, preferences: ["rowing", "old maps"] };
    expect(read("person", text)).toEqual({ data, doubts: [] });
  });

  it("finds nobody in a sentence that merely begins with a capital", () => {
    expect(read("person", "Rain is likely.").data).toEqual({ name: null, email: null, age: null, preferences: [] });
  });
});

describe("product", () => {
  const lamp = { name: "Arc Lamp", brand: "Lumo", sku: "AL-7", price: 39.9, currency: "EUR", in_stock: false };
  const data = { ...lamp, features: ["dimmer", "2.5 m cord"] };

  it("reads labelled lines", () => {
    const text = "Product: Arc Lamp\nBrand: Lumo\nSKU: AL-7\nPrice: 39,90 €\nStock: 0\nFeatures: dimmer, 2.5 m cord";
    expect(read("product", text)).toEqual({ data, doubts: [] });
  });

  it("reads prose, and doubts the name", () => {
    const text = "The Arc Lamp by Lumo (SKU AL-7) costs €39.90 and is sold out. It has a dimmer and a 2.5 m cord.";
    expect(read("product", text)).toEqual({ data, doubts: ["/name"] });
  });
});

describe("invoice", () => {
  it("tells the vendor from the customer, and one date from the other", () => {
    const text = [
      "Invoice no. 31\nDue date: 2026-03-01\nDate: 30 January 2026\nFrom: Kiln Works <kiln@example.org>",
      "Bill to: Ida Marsh\nida@example.org\n2x Bowl at £8 each\nTotal £16",
    ].join("\n");
    const data = {
      invoice_number: "31",
      issue_date: "2026-01-30",
      due_date: "2026-03-01",
      vendor: { name: "Kiln Works", email: "kiln@example.org" },
      customer: { name: "Ida Marsh", email: "ida@example.org" },
      items: [{ sku: null, name: "Bowl", qty: 2, price: 8 }],
      total: 16,
      currency: "GBP",
    };
    expect(read("invoice", text)).toEqual({ data, doubts: [] });
  });

  it("doubts a letterhead, and a date that can be read two ways", () => {
    const { doubts } = read("invoice", "Kiln Works\nInvoice 31\nDate: 02/03/2026\n1x Bowl £8");
    expect(doubts).toEqual(["/issue_date", "/vendor/name"]);
  });
});

describe("any", () => {
  it("makes an object of labelled lines, and changes no value", () => {
    const text =
      "Seat count: 4, Code: 007\nOpen: true\nSite:\n  City: Bern\nTags:\n- a\n- b\nConstructor: x\nCode: 1.10";
    const data = { seat_count: 4, code: ["007", "1.10"], open: true, site: { city: "Bern" }, tags: ["a", "b"] };
    expect(read("any", text)).toEqual({ data: { ...data, constructor: "x" }, doubts: [] });
  });

  it("doubts text that has no label", () => {
    expect(read("any", "Seats: 4\nWe meet at 10:30")).toEqual({ data: { seats: 4 }, doubts: [""] });
  });

  it("returns a JSON object as it is", () => {
    expect(read("any", '{"A b": ["\u00a0", null]}')).toEqual({ data: { "A b": ["\u00a0", null] }, doubts: [] });
  });
});

describe("a schema of the user's", () => {
  const place = { $ref: "#/definitions/place" };
  const schema: JsonSchema = {
    type: "object",
    required: ["dueDate", "cost"],
    properties: {
      dueDate: { type: "string", format: "date" },
      cost: { type: ["number", "null"] },
      n: { type: "integer", title: "Seat count" },
      state: { enum: ["open", "on_hold"] },
      is_paid: { type: "boolean" },
      sizes: { type: "array", items: { type: "number" } },
      home: place,
      work: place,
    },
    definitions: { place: { type: "object", properties: { city: { type: "string" } } } },
  };

  it("fills each kind of field", () => {
    const text = [
      "Due date: May 4, 2026\nCost: $1,200.50\nSeat count: twelve\nState: On hold\nPaid: no\nSizes: 8, 10 and 12",
      "Work city: Bern\nHome:\n  City: Thun",
    ].join("\n");
    const scalars = { dueDate: "2026-05-04", cost: 1200.5, n: 12, state: "on_hold", is_paid: false };
    const data = { ...scalars, sizes: [8, 10, 12], home: { city: "Thun" }, work: { city: "Bern" } };
    expect(read("custom", text, schema)).toEqual({ data, doubts: [] });
  });

  it("says which fields need a language model", () => {
    const text = "Due date: 31 February 2026\nCost: 5\nSeat count: 2.5\nState: lost";
    const { data, doubts } = readOffline({ text, name: "custom", schema });
    expect(data).toEqual({ dueDate: null, cost: 5 });
    expect(doubts.map(({ pointer }) => pointer).join(" ")).toBe("/dueDate /n /state /is_paid /sizes /home /work");
    for (const { message } of doubts) expect(message).toContain("needs a language model");
  });

  it("reads a person from a sentence, where it has a person's keys", () => {
    const text = { type: "string" } as const;
    const properties: JsonSchema["properties"] = {
      name: text,
      email: text,
      age: { type: "integer" },
      preferences: { type: "array", items: text },
    };
    const data = { name: "Ida Marsh", email: "ida@example.org", age: 34, preferences: ["rowing", "old maps"] };
    const sentence = "Ida Marsh, 34, ida@example.org; likes rowing and old maps.";
    expect(read("custom", sentence, { type: "object", properties })).toEqual({ data, doubts: [] });
  });

  it("reads a copy of a built-in schema that has gained one key and lost others", () => {
    const properties: JsonSchema["properties"] = {
      order_id: { type: "string" },
      total: { type: "number" },
      gate: { type: "string" },
    };
    expect(
      read("order", "Order T-4\n2x Mat at $3 each\nTotal $6\nGate: north", { type: "object", properties }),
    ).toEqual({
      data: { order_id: "T-4", total: 6, gate: "north" },
      doubts: [],
    });
  });

  it("returns a source that is JSON as it is", () => {
    expect(read("custom", "[1, 2]", { type: "array" })).toEqual({ data: [1, 2], doubts: [] });
  });

  it("stops at a schema that refers to itself", () => {
    const tree: JsonSchema = { properties: { name: { type: "string" }, left: { $ref: "#" }, right: { $ref: "#" } } };
    expect(read("custom", "Name: oak", tree)).toEqual({ data: { name: "oak" }, doubts: ["/left", "/right"] });
  });
});
