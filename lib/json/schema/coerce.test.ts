import { describe, expect, test } from "vitest";
import { coerce } from "./coerce";

const under = (schema) => ({ type: "object", properties: { v: schema }, required: ["v"] });

describe("coerce", () => {
  test.each([
    [{ type: "number" }, "12.50", 12.5],
    [{ type: ["integer", "null"] }, " 10 ", 10],
    [{ type: "boolean" }, "True", true],
    [{ type: "string" }, 1029, "1029"],
    [{ enum: ["celsius", "fahrenheit"] }, "Celsius", "celsius"],
    [{ anyOf: [{ enum: ["tax"] }, { type: "null" }] }, "TAX", "tax"],
    [{ type: "array", items: { type: "number" } }, "[1, 2]", [1, 2]],
    [{ type: "object" }, '{"a": 1}', { a: 1 }],
  ])("under %j reads %j as %j, with a note", (schema, given, wanted) => {
    const notes = [{ pointer: "/v", message: expect.any(String) }];
    expect(coerce({ v: given }, under(schema))).toEqual({ value: { v: wanted }, notes });
  });

  test.each([
    [{ type: "number" }, "007"],
    [{ type: "number" }, "1,250"],
    [{ type: "number" }, ""],
    [{ type: "number" }, null],
    [{ type: "string" }, 1.1],
    [{ type: "boolean" }, 1],
    [{ type: "array" }, "[1, 2"],
    [{ type: ["string", "number"] }, "10"],
    [{ anyOf: [{ type: "number" }, {}] }, "10"],
    [{ anyOf: [{ enum: ["tax"] }, { type: "string" }] }, "TAX"],
    [{ enum: ["mb", "MB"] }, "Mb"],
  ])("under %j leaves %j alone", (schema, given) => {
    expect(coerce({ v: given }, under(schema))).toEqual({ value: { v: given }, notes: [] });
  });

  test("drops null only for an optional key that cannot be null", () => {
    const schema = { properties: { a: { type: "string" }, b: { type: ["string", "null"] } } };
    expect(coerce({ a: null, b: null }, schema)).toMatchObject({ value: { b: null }, notes: [{ pointer: "/a" }] });
  });

  test("follows recursive references", () => {
    const schema = { properties: { size: { type: "number" }, parts: { items: { $ref: "#" } } } };
    expect(coerce({ parts: [{ parts: [{ size: "3" }] }] }, schema).value).toEqual({
      parts: [{ parts: [{ size: 3 }] }],
    });
  });

  test("keeps __proto__ and constructor as ordinary keys", () => {
    const json = '{"__proto__":{"a":1},"constructor":"5"}';
    expect(JSON.stringify(coerce(JSON.parse(json), { properties: {} }).value)).toBe(json);
  });
});
