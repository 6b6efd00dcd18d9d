import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { callTool } from "../testing/call-tool";
import { startService } from "../testing/start-service";
import { convert } from "./convert";
import { createRates } from "./rates";
import { snapshotTable } from "./snapshot-table";

const trueRate = (base, quote) => snapshotTable.rate("USD", quote) / snapshotTable.rate("USD", base);

/** How many decimals Frankfurter's v2 keeps of a rate. */
function decimalsOf(rate) {
  if (rate > 5000) return 0;
  if (rate > 80) return 2;
  if (rate > 20) return 3;
  if (rate > 1) return 4;
  return rate > 0.0001 ? 5 : 6;
}

/** A service with the snapshot's rates, which it rounds as Frankfurter does. */
async function setUp({ toolData = "live", failsFor } = {}) {
  const { url, requests } = await startService(({ pathname, searchParams }) => {
    const [base, quote] = pathname.split("/").slice(-2);
    if (base === failsFor) return { status: 503, body: {} };
    const rate = trueRate(base, quote);
    const date = searchParams.get("date") ?? "2026-03-13";
    return { body: { date, base, quote, rate: Number(rate.toFixed(decimalsOf(rate))) } };
  });
  const tool = convert(createRates({ url }));
  const run = (amount, base, quote, date) => callTool(tool, { amount, base, quote, date }, { toolData });
  return { run, requests };
}

test.each(["live", "snapshot"])("%s rates give small currencies and metals their digits", async (toolData) => {
  const { run } = await setUp({ toolData });
  for (const [amount, base, quote, converted] of [
    [10_000_000, "VND", "USD", 385.39],
    [1_000_000, "KRW", "USD", 736.27],
    [1_000_000_000, "IRR", "USD", 727.27],
    [100, "USD", "XAU", 0.0242],
    [-1, "USD", "XAU", -0.000242],
    [10, "USD", "XAG", 0.165],
    [1_000_000_000, "IRR", "XAU", 0.1761],
  ]) {
    const source = toolData === "live" ? "frankfurter" : "snapshot";
    expect(await run(amount, base, quote)).toMatchObject({ converted, source });
  }
});

test.each([
  ["live", 1e-4],
  ["snapshot", 1e-7],
])("a %s rate is within %d of the true one, for any pair", async (toolData, tolerance) => {
  const { run } = await setUp({ toolData });
  const code = fc.constantFrom(...snapshotTable.codes);
  const isClose = fc.asyncProperty(code, code, async (base, quote) => {
    const { rate } = await run(1, base, quote);
    expect(Math.abs(rate / trueRate(base, quote) - 1)).toBeLessThan(tolerance);
  });
  await fc.assert(isClose, seeded(12, 200));
});

test("the opposite rate is asked for the same day", async () => {
  const { run, requests } = await setUp();
  expect(await run(10_000_000, "VND", "USD", "2024-03-01")).toMatchObject({ converted: 385.39, as_of: "2024-03-01" });
  expect(requests.map(({ search }) => search)).toEqual(["?date=2024-03-01", "?date=2024-03-01"]);
});

test("without the opposite rate, a rounded one is used only if it is close, and says so", async () => {
  const { run } = await setUp({ failsFor: "USD" });
  expect(await run(1, "THB", "USD")).toMatchObject({ source: "frankfurter", note: expect.stringContaining("0.1%") });
  expect(await run(1, "VND", "USD")).toMatchObject({ source: "snapshot", note: expect.stringContaining("503") });
});

test("an amount with more digits than a number holds says that it is rounded", async () => {
  const { run } = await setUp({ toolData: "sample" });
  const { note } = await run(999_999_999_999_999, "USD", "THB");
  expect(note).toContain("In full it is 34999999999999965.");
});
