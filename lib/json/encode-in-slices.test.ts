import { expect, test } from "vitest";
import { encodeInSlices, isLarge } from "./encode-in-slices";
import { parseJson } from "./exact-number";

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Cup "${id}" ☕😀`, note: undefined }));
const nested = (levels, core) => Array.from({ length: levels }).reduce((inner) => [{ inner }], core);

test.each([
  ["nothing", {}],
  ["many rows", rows(20_000)],
  ["large parts side by side", { left: undefined, a: rows(5000), 'b"\n': rows(5000), c: [rows(5000), [], {}] }],
  ["a long text", { text: "é\n\ud800".repeat(100_000) }],
  ["what JSON leaves out or rewrites", [rows(5000), undefined, () => {}, Number.NaN, new Date(0), { toJSON: 1 }]],
  ["exact numbers", { id: parseJson("12345678901234567891"), rows: rows(5000) }],
  ["deep nesting", nested(500, "x".repeat(100_000))],
])("%s is written as JSON.stringify writes it", async (_, value) => {
  expect(Buffer.concat(await encodeInSlices(value)).toString()).toBe(JSON.stringify(value));
});

test("a large part is written in short pieces, and once for all that hold it", async () => {
  const output = rows(50_000);
  const [event, answer] = await Promise.all([encodeInSlices({ output }), encodeInSlices({ results: [output] })]);
  expect(Math.max(...event.map(({ length }) => length))).toBeLessThan(100_000);
  expect(new Set(event).intersection(new Set(answer)).size).toBe(event.length - 2);
});

test("a value is large by its texts or by its number of members", () => {
  expect([rows(10), "x", null, { text: "x".repeat(1000) }].map(isLarge)).toEqual([false, false, false, false]);
  expect([rows(5000), Array(1_000_000).fill(0), { a: ["x".repeat(70_000)] }].map(isLarge)).toEqual([true, true, true]);
});
