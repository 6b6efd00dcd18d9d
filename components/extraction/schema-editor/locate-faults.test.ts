import { expect, test } from "vitest";
import { placeIssues, syntaxFault } from "./locate-faults";

test.each([
  ['{\n"a": 1\n"b": 2\n}', 3],
  ['{\n"a": 1,\n"b": oops\n}', 3],
  ['{\n"a": [\n', 3],
])("the syntax error in %j is on line %i", (text, line) => {
  expect(syntaxFault(text).line).toBe(line);
});

test("an issue stands on the line of its pointer, or of its nearest parent", () => {
  const text = JSON.stringify({ anyOf: [{ type: "string" }, { "a/b": { type: 5 } }], required: [] }, null, 2);
  const issues = ["/anyOf/1/a~1b/type", "/anyOf/1/gone", "/required", ""].map((pointer) => ({ pointer, message: "" }));
  expect(placeIssues(text, issues).map(({ line }) => line)).toEqual([8, 6, 12, 1]);
});
