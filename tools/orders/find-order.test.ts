import { expect, test } from "vitest";
import { findOrder } from "./find-order";

const earlier = "Order K-7 for Ada Okafor: 3 x Lamp at €20 each";
const later = "Order 1029 for Ben Holm: 2 x Hat at €4 each";

test.each(["extract that order", "Could you turn order K-7 into JSON?", "Yes please", "try again"])(
  "looks behind the request “%s”",
  (request) => {
    expect(findOrder([request, "parse it", earlier])).toBe(earlier);
  },
);

test.each(["Extract this: two hats for Sam", "extract order 55, 2 hats at $4", "Sam would like two hats"])(
  "takes “%s” as the order itself",
  (message) => {
    expect(findOrder([message, earlier])).toBe(message);
  },
);

test.each([
  ["extract the first order again", earlier],
  ["Now the 1st one, please", earlier],
  ["extract order 1", earlier],
  ["parse the second order", later],
  ["redo the last order", later],
  ["extract order K-7 again", earlier],
  ["extract order 1029 again", later],
  ["Extract Ada's order again", earlier],
  ["extract the third order", undefined],
  ["extract order K-8", undefined],
])("“%s” picks among two orders, in two messages or in one", (request, order) => {
  expect(findOrder([request, later, "Convert 5 USD to EUR", earlier, "Hello"])).toBe(order);
  expect(findOrder([request, `${earlier}\n\n${later}`])).toBe(order);
});

test("a quotation decides, whatever the request says", () => {
  const messages = ["nochmal die erste Bestellung", later, earlier];
  expect(findOrder(messages, "ada  okafor")).toBe(earlier);
  expect(findOrder(messages, "Carla")).toBeUndefined();
});
