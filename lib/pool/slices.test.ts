import { expect, test } from "vitest";
import { ownTurn } from "./slices";

test("those who wait together go on in order, and others are let in between them", async () => {
  const order = [];
  await Promise.all(
    ["a", "b", "c"].map(async (name) => {
      await ownTurn();
      order.push(name);
      setImmediate(() => order.push("other"));
    }),
  );
  expect(order).toEqual(["a", "other", "b", "other", "c"]);
});
