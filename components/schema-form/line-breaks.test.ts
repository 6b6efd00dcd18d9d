import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { applyTyping, toBoxText } from "./line-breaks";

test.each([
  ["a\r\nb", "a\nbc", "a\r\nbc"],
  ["a\r\nb", "a\nb\nc", "a\r\nb\r\nc"],
  ["a\r\nb\nc\rd", "a\nB\nc\nd", "a\r\nB\nc\rd"],
  ["a\r\nb", "ab", "ab"],
  ["a", "a\n", "a\n"],
])("%j, typed into %j, is %j", (value, boxText, edited) => {
  expect(applyTyping(value, boxText)).toBe(edited);
});

test("pasted text keeps its own line breaks, unless the value has others", () => {
  expect(applyTyping("", "a\nb", "a\r\nb")).toBe("a\r\nb");
  expect(applyTyping("x\n", "x\na\nb", "a\r\nb")).toBe("x\na\nb");
});

test("a value always reads as its box does, and changes only if the box has", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "😀", "\r", "\n") });
  const property = fc.property(text, text.map(toBoxText), (value, boxText) => {
    expect(toBoxText(applyTyping(value, boxText))).toBe(boxText);
    expect(applyTyping(value, toBoxText(value))).toBe(value);
  });
  fc.assert(property, seeded(12, 1000));
});
