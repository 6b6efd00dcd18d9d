import { expect, test } from "vitest";
import { findOrderMessage } from "./find-order-message";

const earlier = "Order K-7 for Ada Okafor: 3 x Lamp at €20 each";

test.each(["extract that order", "Could you turn order K-7 into JSON?", "Yes please", "try again"])(
  "looks behind the request “%s”",
  (request) => {
    expect(findOrderMessage([request, "parse it", earlier])).toBe(earlier);
  },
);

test.each(["Extract this: two hats for Sam", "extract order 55, 2 hats at $4", "Sam would like two hats"])(
  "takes “%s” as the order itself",
  (message) => {
    expect(findOrderMessage([message, earlier])).toBe(message);
  },
);
