import { Decimal } from "decimal.js";
import { expect, test, vi } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";
import { findUnverifiedNumbers } from "./unverified-numbers";

const output = { rate: 35, converted: 3500, area: 5541.769440932395, as_of: "2026-09-29", change: -0.125 };
const turns = [{ message: { text: "Convert one hundred dollars" }, calls: [{ result: { output } }] }];
const unverifiedIn = async (prose, from = turns) => (await findUnverifiedNumbers(prose, from)).map(({ text }) => text);

test.each([
  "100 USD is 3,500.00 THB, at 1 USD = 35 THB.",
  "The area is 5541.77, or about 5,542, or roughly 5,500.",
  "As of 29 September 2026 (2026-09-29) it fell by 0.13.",
  "There are two ways:\n1. Cash\n2. Card",
  "**3.500,00 ฿**",
])("nothing is unverified in %j", async (prose) => {
  expect(await unverifiedIn(prose)).toEqual([]);
});

test.each([
  ["That is 3,600 THB.", ["3,600"]],
  ["The area is 5541.78.", ["5541.78"]],
  ["That is 100 baht.", ["100"]],
  ["Call it 6,000.", ["6,000"]],
  ["Banks add 2.5%, so expect ninety dollars.", ["2.5", "ninety"]],
])("in %j, %j is unverified", async (prose, expected) => {
  expect(await unverifiedIn(prose)).toEqual(expected);
});

test("an answer carries its unverified numbers, and a rejected call's arguments verify nothing", async () => {
  const chat = await startAgent({ script: [calling("add", { a: 40, b: 2 }), { text: "It would be 40 and more." }] });
  const { answer } = await chat.reject((await chat.say("add something")).calls[0]);
  expect(answer.unverified).toEqual([{ text: "40", start: 12, end: 14 }]);
});

test.each([
  ["different prices", (at) => `$${(at * 1.37 + 2).toFixed(2)}`, (at) => `$${(at * 1.37 + 2).toFixed(2)}`, 1],
  ["one price in another currency", () => "100 USD", () => "100 baht", 2001],
])("2,000 lines of %s are not compared pair by pair", async (_, pasted, said, count) => {
  const list = (price) => Array.from({ length: 2000 }, (_, at) => `A cup is ${price(at)}`).join("\n");
  const prose = `${list(said)}\nIn all, $987,654.32`;
  const compared = vi.spyOn(Decimal.prototype, "eq");
  const found = await findUnverifiedNumbers(prose, [{ message: { text: list(pasted) }, calls: [] }]);
  expect(compared.mock.calls.length).toBeLessThan(2000 * 20);
  compared.mockRestore();
  expect(found).toHaveLength(count);
  expect(found.at(-1)).toEqual({ text: "987,654.32", start: prose.length - 10, end: prose.length });
});

test("of a huge result, the start and what the model was shown are searched", async () => {
  const output = Array.from({ length: 100_000 }, (_, at) => 1_000_001 + at * 10);
  const calls = [{ result: { output, told: { type: "json", value: { last: 1_999_991 } } } }];
  const prose = "From 1,000,001 by way of 1,500,001 to 1,999,991.";
  expect(await unverifiedIn(prose, [{ message: { text: "" }, calls }])).toEqual(["1,500,001"]);
});
