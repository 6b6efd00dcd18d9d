import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { parseModelJson } from "./parse-model-json";

describe("parseModelJson", () => {
  test("has nothing to say about clean JSON, whatever its strings hold", () => {
    const value = { note: "```json </think> it's // fine {" };
    expect(parseModelJson(JSON.stringify(value))).toEqual({ ok: true, value, notes: [] });
  });

  test.each([
    ["a fence", '```json\n{"a": 1}\n```'],
    ["prose", 'Here\'s the order [1]:\n{"a": 1}\nTell me if {anything} is missing.'],
    ["thinking", '<think>Perhaps {"a": 2}? No.</think>\n{"a": 1}'],
    ["thinking that was opened in the prompt", 'Perhaps {"a": 2}?</think>{"a": 1}'],
    ["the same answer twice", '{"a": 1}\n```json\n{"a": 1}\n```'],
    ["a trailing comma", '{"a": 1,}'],
    ["single quotes", "{'a': 1}"],
    ["a bare key and a comment", "{\n  // it's one }\n  a: 1\n}"],
  ])("mends %s, and says so", (_, text) => {
    const parsed = parseModelJson(text);
    expect(parsed).toMatchObject({ ok: true, value: { a: 1 } });
    expect(parsed.notes).not.toEqual([]);
  });

  test("leaves a think tag inside a fenced answer alone", () => {
    expect(parseModelJson('```json\n{"a": "</think>"}\n```').value).toEqual({ a: "</think>" });
  });

  test.each([
    ["", /empty/],
    ["I could not find an order.", /no JSON/],
    ['<think>It might be {"a": 1}', /no JSON/],
    ['{"a": 1}\n{"a": 2}', /2 separate/],
    ['{"a": 1, "a": 2}', /repeats a key/],
    ['{"a": [1, 2, ...]}', /abbreviates/],
    ['{"a": }', /leaves out/],
    ['{"a": 1e999}', /too large/],
    ['{"a": 1}, "b": 2}', /outside its JSON/],
    ['```json\n{"a": {"b": 1}}}\n  "c": 2\n}\n```', /outside its JSON/],
    ["{a: 1}, b: 2", /outside its JSON/],
    ["[1, 2], 3]", /outside its JSON/],
    ['"a": 1, "b": {"c": 2}}', /outside its JSON/],
    ["[".repeat(5000) + "]".repeat(5000), /levels deep/],
  ])("refuses %.30j", (text, message) => {
    expect(parseModelJson(text)).toEqual({ ok: false, message: expect.stringMatching(message) });
  });

  test("takes no word beside a call's arguments for prose", () => {
    expect(parseModelJson('{"a": 1} date=2024-03-01', { prose: false }).message).toContain("date=2024-03-01");
    expect(parseModelJson('```json\n{"a": 1}}\n```', { prose: false }).value).toEqual({ a: 1 });
  });

  test("keeps a long number's digits, also while it mends", () => {
    const { value } = parseModelJson("{id: 7203948571029384757, rate: 0.12345678901234567891,}");
    expect(JSON.stringify(value)).toBe('{"id":7203948571029384757,"rate":0.12345678901234567891}');
  });

  test("never completes an answer that was cut off, nor takes a part of it for the whole", () => {
    const record = fc.record({ items: fc.array(fc.record({ name: fc.string(), qty: fc.nat() })), note: fc.string() });
    const property = fc.property(record, fc.nat(), fc.constantFrom("", "```json\n", "Sure: "), (value, cut, lead) => {
      const json = JSON.stringify(value);
      expect(parseModelJson(lead + json).value).toEqual(value);
      const parsed = parseModelJson(lead + json.slice(0, 1 + (cut % (json.length - 1))));
      expect(parsed).toEqual({ ok: false, message: expect.stringContaining("truncated") });
    });
    fc.assert(property, seeded(1, 500));
  });
});
