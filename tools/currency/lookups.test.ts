import { expect, test } from "vitest";
import { callTool } from "../testing/call-tool";
import { listSupported } from "./list-supported";
import { resolveCurrency } from "./resolve-currency";

test("lists the currencies of the data source, without crypto", async () => {
  expect(await callTool(listSupported, {})).toEqual({ codes: ["USD", "THB", "EUR", "JPY"], source: "sample" });
  const listed = await callTool(listSupported, {}, { toolData: "snapshot" });
  expect(listed).toMatchObject({ codes: expect.arrayContaining(["NGN", "CHF"]) });
  expect(listed).toMatchObject({ codes: expect.not.arrayContaining(["BTC"]) });
});

test.each([
  ["baht", { status: "resolved", code: "THB" }],
  ["eur", { status: "resolved", code: "EUR" }],
  ["peso", { status: "ambiguous", candidates: expect.arrayContaining([expect.objectContaining({ code: "MXN" })]) }],
  ["constructor", { status: "unknown" }],
])("resolves %s", async (query, expected) => {
  expect(await callTool(resolveCurrency, { name_or_code: query })).toMatchObject({ query, ...expected });
});
