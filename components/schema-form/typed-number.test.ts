import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "@/lib/json/exact-number";
import { seeded } from "@/testing/seeded";
import { readTypedNumber, stepNumber } from "./typed-number";

const read = (typed, writesComma = false) => readTypedNumber(typed, writesComma).map((one) => JSON.stringify(one));

test.each([
  ["1,5", "1.5"],
  ["1.000,50", "1000.5"],
  ["1,000.50", "1000.5"],
  ["1 000,5", "1000.5"],
  ["1’000.25", "1000.25"],
  ["1,234,567", "1234567"],
  ["1.234.567", "1234567"],
  ["12,34,567.5", "1234567.5"],
  ["0,500", "0.5"],
  ["1234,567", "1234.567"],
  ["1.500", "1.5"],
  [" −,5 ", "-0.5"],
  ["+007.", "7"],
  ["1,5e3", "1500"],
  ["１２．５", "12.5"],
  ["7203948571029384757", "7203948571029384757"],
  ["0,12345678901234567891", "0.12345678901234567891"],
])("%s is %s", (typed, number) => {
  expect(read(typed)).toEqual([number]);
});

test.each([
  "",
  "-",
  ".",
  "1,5,0",
  "1.5.0",
  "1 5",
  "1,23.4",
  "1.000,000.5",
  "5k",
  "$5",
  "5%",
  "5²",
  "0x10",
  "1-2",
  "Infinity",
])("%j is no number", (typed) => expect(read(typed)).toEqual([]));

test("three digits after a lone separator are a question", () => {
  expect(read("1,500")).toEqual(["1500", "1.5"]);
  expect(read("1,500", true)).toEqual(["1500", "1.5"]);
  expect(read("1.500", true)).toEqual(["1.5", "1500"]);
  expect(read("1.50", true)).toEqual(["1.5"]);
});

test("a number written as any of these languages writes it is read rightly, or asked about", () => {
  const locales = fc.constantFrom("en", "de", "fr", "de-CH", "en-IN", "es", "sv", "pt-BR", "ru", "ar-EG", "bn");
  const property = fc.property(locales, fc.integer({ min: 0 }), fc.nat(4), (locale, units, places) => {
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: places });
    const number = units / 10 ** places;
    expect(readTypedNumber(format.format(number), format.format(0.5).includes(","))).toContain(number);
  });
  fc.assert(property, seeded(12, 1000));
});

test.each([
  ["0.1", 1n, "1.1"],
  ["0.25", -1n, "-0.75"],
  ["-0.5", 1n, "0.5"],
  ["7203948571029384757", 1n, "7203948571029384758"],
])("%s and a step of %s make %s", (json, step, stepped) => {
  expect(JSON.stringify(stepNumber(parseJson(json), step))).toBe(stepped);
});
