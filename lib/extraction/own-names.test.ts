import { expect, test } from "vitest";
import { openTestDatabase } from "@/testing/open-test-database";
import { createOwnNames, ownNamesSchema } from "./own-names";

test("each person has their own list, which saving replaces and an empty list deletes", async () => {
  const db = await openTestDatabase();
  const [ana, ben] = ["ana", "ben"].map((owner) => createOwnNames(db, owner));
  await ana.save(["Alder"]);
  await ana.save(["Birch AG", "白樺株式会社\0", "Birch AG"]);
  expect([await ana.list(), await ben.list()]).toEqual([["Birch AG", "白樺株式会社\0"], []]);
  await ana.save([]);
  expect(await db.selectFrom("own_names").selectAll().execute()).toEqual([]);
});

test.each([
  [[" - "], "must have a letter or a digit"],
  [["x".repeat(201)], "is over the limit of 200 characters"],
  [Array(21).fill("Birch"), "is over the limit of 20 names"],
])("a list that could settle nothing, or is too large, is refused: %#", (names, message) => {
  expect(ownNamesSchema.safeParse(names).error.issues).toMatchObject([{ message }]);
});
