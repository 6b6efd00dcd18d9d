import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { callTool } from "../testing/call-tool";
import { add, areaCircle, calculate } from "./calculator-toolkit";
import { evaluate } from "./evaluate";

test("adds in decimal", async () => {
  expect(await callTool(add, { a: 0.1, b: 0.2 })).toEqual({ result: 0.3 });
  await expect(callTool(add, { a: 1e308, b: 1e308 })).rejects.toThrow("too large");
});

test.each([
  ["7203948571029384757 + 1", "7203948571029384758"],
  ["123456789012 * 987654321098", "121932631136585886175176"],
  ["10000000000 + 0.0000000001", "10000000000.0000000001"],
  ["1e50 + 1", `1${"0".repeat(49)}1`],
  ["2 ^ 200", String(2n ** 200n)],
  ["14407897142058769514 / 2", "7203948571029384757"],
  ["1e20 / 3", undefined],
  ["(1e50 + 2) / 2", undefined],
  ["floor(1e50 + 1.5)", undefined],
  ["1e50 / 3 + 1", undefined],
])("says that the result of %s is rounded, and gives its digits if it has them all", async (expression, exact) => {
  expect(await callTool(calculate, { expression })).toEqual({ result: expect.any(Number), rounded: true, exact });
});

test("says that the sum of two numbers is rounded", async () => {
  const output = await callTool(add, { a: 1e60, b: 1 });
  expect(output).toEqual({ result: 1e60, rounded: true, exact: String(10n ** 60n + 1n) });
  expect(add.note(output).text).toContain(output.exact);
});

test("gives a circle's area unrounded", async () => {
  expect(await callTool(areaCircle, { radius: 5 })).toEqual({ result: 78.53981633974483 });
  await expect(callTool(areaCircle, { radius: -1 })).rejects.toThrow("must not be negative");
});

test.each([
  ["2 + 3 * 4", 14],
  ["(25 + 17) × 2", 84],
  ["10 - 4 - 3", 3],
  ["1.1 * 1.1", 1.21],
  ["1 / 3 * 3", 1],
  ["-2 ^ 2", -4],
  ["2 ** 3 ^ 2", 512],
  ["2 ^ -2", 0.25],
  ["3 - -2", 5],
  ["3x4 ÷ .5", 24],
  ["1.5e3", 1500],
  ["17 % 5", 2],
  ["17 mod 5", 2],
  ["15% of 80", 12],
  ["80 * 15%", 12],
  ["200 + 10%", 220],
  ["200 - 10% - 30", 150],
  ["10% + 5%", 0.15],
  ["200 + 10% * 50", 205],
  ["2π", 2 * Math.PI],
  ["3(4 + 5)", 27],
  ["√16 + SQRT(9) + cbrt(-8)", 5],
  ["round(2.675, 2) + round(-0.5)", 1.68],
  ["max(1, 7, 3) - min(4, 2)", 5],
  ["ln(e) + log(1000) + log(8, 2)", 7],
  ["sin(pi) + cos(0)", 1],
  ["floor(10 / 3 * 3)", 10],
  ["ceil(-10 / 3 * 3)", -10],
  ["round(1 / 3 * 7.5)", 3],
  ["2 mod (2 / 3)", 0],
  ["(1 / 3 * 3) mod 1", 0],
  ["7.5 mod 2", 1.5],
  ["1e50 + 1 - 1e50", 1],
  ["1 / 3", 1 / 3],
  ["2 ^ 128 mod 7", 4],
  ["sin(1e22)", -0.8522008497671888],
])("%s = %d", async (expression, result) => {
  expect(await callTool(calculate, { expression })).toEqual({ result });
});

test.each([
  ["1 / 0", "Division by zero"],
  ["0 ^ -1", "Division by zero"],
  ["tan(pi / 2)", "Division by zero"],
  ["sqrt(-1)", "no real result"],
  ["9 ^ 9 ^ 9 ^ 9", "out of range"],
  ["exp(1e300)", "out of range"],
  ["2 ^ 200 mod 7", "too large for an exact remainder"],
  ["cos(1e40)", "angle is too large"],
  ["2 +", "ends where a number should follow"],
  ["(1 + 2", "ends where “)” should follow"],
  ["1 2", "Expected an operator at character 3"],
  ["1,200 + 1", "no separators"],
  ["1.2.3", "Expected an operator"],
  ["sqrt(1, 2)", "too many numbers"],
  ["constructor(1)", "“constructor” is unknown"],
  ["process.exit(1)", "“process” is unknown"],
  [`${"(".repeat(100)}1${")".repeat(100)}`, "nested more than 64 levels"],
  [`${"-".repeat(500)}1`, "nested more than 64 levels"],
])("refuses %s", async (expression, message) => {
  await expect(callTool(calculate, { expression })).rejects.toThrow(message);
});

test("agrees with whole-number arithmetic on any sum of products", () => {
  const product = fc.array(fc.bigInt(-999n, 999n), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.array(product, { minLength: 1 }), (terms) => {
    const expected = terms.reduce((sum, factors) => sum + factors.reduce((a, b) => a * b), 0n);
    const { value } = evaluate(terms.map((factors) => factors.join(" * ")).join(" + "));
    expect(BigInt(value.toFixed())).toBe(expected);
  });
  fc.assert(property, seeded(1));
});
