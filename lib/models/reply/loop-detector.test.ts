import { expect, test } from "vitest";
import { createLoopDetector } from "./loop-detector";

const item = '{"sku": null, "name": "Paper Clip", "qty": 1, "price": 0.05},\n';
const numbered = Array.from({ length: 200 }, (_, index) => item.replace("Clip", `Clip ${index}`)).join("");
const counting = Array.from({ length: 200 }, (_, index) => `${index}, `).join("");

test.each([
  ["a stutter", "Order by Tomas", `{"email": "john${".doe".repeat(100)}`, true],
  ["endless white space", "Order by Tomas", `{${"\n ".repeat(200)}`, true],
  ["an item more often than the source has it", "1x Paper Clip\n".repeat(2), item.repeat(8), true],
  ["an item as often as the source has it", "1x Paper Clip\n".repeat(40), item.repeat(40), false],
  ["items that count upwards", "1x Paper Clip", numbered, true],
  ["as many numbers as the source has", counting, `[${counting}`, false],
  ["a ruled line", "", `${item.repeat(2)}${"-".repeat(200)}`, false],
])("%s", (_, source, reply, isLoop) => {
  expect(createLoopDetector({ source, isData: true })(reply)).toBe(isLoop);
});

test("counting is no loop in a chat", () => {
  expect(createLoopDetector({ source: "Count for me", isData: false })(counting)).toBe(false);
});
