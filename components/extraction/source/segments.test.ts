import { expect, test } from "vitest";
import { segmentsOf } from "./segments";

test("overlapping spans are cut apart, with offsets as a textarea counts them", () => {
  const evidence = {
    "/line": { kind: "derived", start: 4, end: 9 },
    "/qty": { kind: "quoted", start: 4, end: 5 },
    "/kind": { kind: "judged" },
  };
  expect(segmentsOf("Hi\r\n2 Tea\r\n", evidence)).toEqual([
    { start: 0, end: 3, text: "Hi\n", pointers: [] },
    { start: 3, end: 4, text: "2", pointers: ["/qty", "/line"] },
    { start: 4, end: 8, text: " Tea", pointers: ["/line"] },
    { start: 8, end: 9, text: "\n", pointers: [] },
  ]);
});
