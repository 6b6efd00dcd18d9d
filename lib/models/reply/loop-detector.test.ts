import { expect, test } from "vitest";
import { createLoopDetector } from "./loop-detector";

const item = '{"sku": null, "name": "Paper Clip", "qty": 1, "price": 0.05},\n';
const numbered = Array.from({ length: 200 }, (_, index) => item.replace("Clip", `Clip ${index}`)).join("");

test.each([
  ["a stutter", "Order by Tomas", `{"email": "john${".doe".repeat(100)}`, true],
  ["endless white space", "Order by Tomas", `{${"\n ".repeat(200)}`, true],
  ["an item more often than the source has it", "1x Paper Clip\n".repeat(2), item.repeat(8), true],
  ["an item as often as the source has it", "1x Paper Clip\n".repeat(40), item.repeat(40), false],
  ["items that differ a little", "", numbered, false],
  ["a ruled line", "", `${numbered}${"-".repeat(200)}`, false],
])("%s", (_, source, reply, isLoop) => {
  expect(createLoopDetector(source)(reply)).toBe(isLoop);
});
