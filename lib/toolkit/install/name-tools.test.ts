import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "@/testing/seeded";
import { toolNamePattern } from "../tool";
import { nameTools } from "./name-tools";

const claim = (path) => ({ toolkit: path.split("/")[0], wanted: path.split("/")[1], fixed: path.startsWith("code/") });

it.each([
  [
    ["a/echo", "a/get-sum"],
    ["echo", "get-sum"],
  ],
  [
    ["a/files.read", "a/3d"],
    ["files_read", "_3d"],
  ],
  [
    ["a/add", "code/add"],
    ["a_add", "add"],
  ],
  [
    ["a/echo", "my server/echo"],
    ["a_echo", "my_server_echo"],
  ],
  [
    ["a/x.y", "a/x_y"],
    ["a_x_y", "x_y"],
  ],
  [["a/load_tools"], ["a_load_tools"]],
])("names %j as %j", (paths, names) => {
  expect(nameTools(paths.map(claim))).toEqual(names);
});

it("gives every tool an acceptable name of its own, whatever the order", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "_", ".", "é", "1", "a".repeat(40)), maxLength: 3 });
  const claims = fc.uniqueArray(fc.record({ toolkit: text, wanted: text }), {
    selector: (one) => JSON.stringify(one),
    maxLength: 30,
    size: "max",
  });
  fc.assert(
    fc.property(claims, (all) => {
      const names = nameTools(all);
      expect(new Set(names).size).toBe(all.length);
      for (const name of names) expect(name).toMatch(toolNamePattern);
      expect(nameTools(all.toReversed())).toEqual(names.toReversed());
    }),
    seeded(5, 300),
  );
});
