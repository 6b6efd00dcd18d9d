import Decimal from "decimal.js";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { isExactNumber, parseJson, withExactNumbersAsText } from "./exact-number";
import { leaves } from "./pointer";
import { rewriteResponse } from "./rewrite-response";
import { coerce } from "./schema/coerce";
import { fromJsonSchema } from "./schema/from-json-schema";

const id = "7203948571029384757";

describe("parseJson", () => {
  test("gives back every number's value, and a plain number wherever one will do", () => {
    const written = fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,25})?([eE][+-]?\d{1,3})?$/);
    const property = fc.property(written, fc.string({ unit: "grapheme" }), (number, text) => {
      const parsed = parseJson(`{"text":${JSON.stringify(text + number)},"list":[\n${number}]}`);
      expect(parsed.text).toBe(text + number);
      expect(new Decimal(JSON.stringify(parsed.list[0])).eq(number)).toBe(true);
      expect(isExactNumber(parsed.list[0])).toBe(!new Decimal(number).eq(Number(number)));
      expect(JSON.stringify(parseJson(JSON.stringify(parsed)))).toBe(JSON.stringify(parsed));
    });
    fc.assert(property, seeded(12, 2000));
  });

  test("an exact number is a leaf, and data that looks like one is data", () => {
    const value = parseJson(`{"a":${id},"b":{"rawJSON":"1"},"__proto__":[${id}]}`);
    expect(leaves(value).map(({ pointer }) => pointer)).toEqual(["/a", "/b/rawJSON", "/__proto__/0"]);
    expect(JSON.stringify(withExactNumbersAsText(value))).toBe(
      `{"a":"${id}","b":{"rawJSON":"1"},"__proto__":["${id}"]}`,
    );
  });

  test("a browser without raw JSON refuses to round", () => {
    const { rawJSON } = JSON;
    onTestFinished(() => void Object.assign(JSON, { rawJSON }));
    JSON.rawJSON = undefined;
    expect(parseJson(`{"a":"${id}","b":0.1}`)).toEqual({ a: id, b: 0.1 });
    expect(() => parseJson(`[${id}]`)).toThrow(`would round the number ${id}`);
  });
});

test.each([
  [{ type: "integer", minimum: 1, maximum: 2 ** 63 }, id, true],
  [{ type: "integer", maximum: 1000 }, id, false],
  [{ type: "string" }, id, false],
  [{ type: "object" }, id, false],
  [{ type: "integer" }, "1.00000000000000000001", false],
  [{ maximum: 100 }, "100.00000000000000001", false],
  [{ exclusiveMaximum: 1 }, "0.99999999999999999999", true],
  [{ exclusiveMinimum: 0 }, "1e-400", true],
  [{ enum: [0.1] }, "0.10000000000000000001", false],
  [{ uniqueItems: true }, `[${id},7203948571029384758]`, true],
  [{ uniqueItems: true }, `[${id},${id}]`, false],
])("under %j, that %s fits is %s", (schema, json, ok) => {
  const checked = fromJsonSchema(schema).validate(parseJson(json));
  expect(checked.ok && JSON.stringify(checked.value)).toBe(ok && json);
});

test("a long number in the wrong form is mended with all its digits", () => {
  expect(JSON.stringify(coerce(id, { type: "integer" }).value)).toBe(id);
  expect(coerce(parseJson(id), { type: "string" }).value).toBe(id);
});

test("rewriteResponse changes each event's data, however it is cut, and keeps its other fields", async () => {
  const bytes = new TextEncoder().encode("retry: 5\r\n\r\nid: a\r\nevent: b\r\ndata: é\r\ndata: d\r\n\r\ndata: e\n\n");
  const body = ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));
  const response = new Response(body, { headers: { "content-type": "text/event-stream" } });
  expect(await rewriteResponse(response, (data) => data.toUpperCase()).text()).toBe(
    "retry: 5\n\nid: a\nevent: b\ndata: É\ndata: D\n\ndata: E\n\n",
  );
});
