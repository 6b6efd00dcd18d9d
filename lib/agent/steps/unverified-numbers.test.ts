import { expect, test } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";
import { findUnverifiedNumbers } from "./unverified-numbers";

const output = { rate: 35, converted: 3500, area: 5541.769440932395, as_of: "2026-09-29", change: -0.125 };
const turns = [{ message: { text: "Convert one hundred dollars" }, calls: [{ result: { output } }] }];
const unverifiedIn = (prose) => findUnverifiedNumbers(prose, turns).map(({ text }) => text);

test.each([
  "100 USD is 3,500.00 THB, at 1 USD = 35 THB.",
  "The area is 5541.77, or about 5,542, or roughly 5,500.",
  "As of 29 September 2026 (2026-09-29) it fell by 0.13.",
  "There are two ways:\n1. Cash\n2. Card",
  "**3.500,00 ฿**",
])("nothing is unverified in %j", (prose) => {
  expect(unverifiedIn(prose)).toEqual([]);
});

test.each([
  ["That is 3,600 THB.", ["3,600"]],
  ["The area is 5541.78.", ["5541.78"]],
  ["That is 100 baht.", ["100"]],
  ["Call it 6,000.", ["6,000"]],
  ["Banks add 2.5%, so expect ninety dollars.", ["2.5", "ninety"]],
])("in %j, %j is unverified", (prose, expected) => {
  expect(unverifiedIn(prose)).toEqual(expected);
});

test("an answer carries its unverified numbers, and a rejected call's arguments verify nothing", async () => {
  const chat = await startAgent({ script: [calling("add", { a: 40, b: 2 }), { text: "It would be 40 and more." }] });
  const { answer } = await chat.reject((await chat.say("add something")).calls[0]);
  expect(answer.unverified).toEqual([{ text: "40", start: 12, end: 14 }]);
});
