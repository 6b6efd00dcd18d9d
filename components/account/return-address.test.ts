import { expect, test } from "vitest";
import { returnAddress } from "./return-address";

const site = "https://countersign.test";
const from = (next) => returnAddress(`${site}/sign-in?next=${encodeURIComponent(next)}`);

test("a page of this site is returned to, with its query", () => {
  expect(from("/extract?id=ext_1#top")).toBe(`${site}/extract?id=ext_1#top`);
});

test.each([
  "https://elsewhere.test/",
  "//elsewhere.test",
  "/\\elsewhere.test",
  "/\t/elsewhere.test",
  "https://countersign.test.elsewhere.test/",
  "http://countersign.test/",
  "javascript:alert(1)",
  "blob:https://countersign.test/1",
  "http://",
  "/sign-in?next=/sign-in",
])("%j leads to the chat instead", (next) => {
  expect(from(next)).toBe(`${site}/`);
});

test("a path that is left with two slashes stays on this site", () => {
  expect(new URL(from("/.//elsewhere.test"), site).origin).toBe(site);
});
