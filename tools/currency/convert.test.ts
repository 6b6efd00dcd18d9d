import { describe, expect, test } from "vitest";
import type { ToolData } from "@/lib/tool-data";
import { callTool } from "../testing/call-tool";
import { type ServiceReply, startService } from "../testing/start-service";
import { convert } from "./convert";
import { createRates } from "./rates";
import { snapshotTable } from "./snapshot-table";

const pair = { amount: 100, base: "USD", quote: "EUR" };
const published = { date: "2026-03-13", base: "USD", quote: "EUR", rate: 0.875 };

async function setUp(toolData: ToolData, answer: (url: URL) => ServiceReply = () => ({ body: published }), path = "") {
  const service = await startService(answer);
  const tool = convert(createRates({ url: service.url + path, timeoutMs: 1000 }));
  return { ...service, tool, run: (input: object) => callTool(tool, { ...pair, ...input }, { toolData }) };
}

describe("the sample table", () => {
  test.each([
    [100, "usd", "thb", 35, 3500],
    [250, "THB", "EUR", 0.025, 6.25],
    [15, "EUR", "USD", 1.087, 16.31],
    [-15, "EUR", "USD", 1.087, -16.31],
    [1.005, "USD", "USD", 1, 1.01],
    [10.5, "JPY", "JPY", 1, 11],
    [-0.001, "USD", "EUR", 0.92, 0],
  ])("%d %s in %s", async (amount, base, quote, rate, converted) => {
    const { run } = await setUp("sample");
    expect(await run({ amount, base, quote })).toMatchObject({ quote: quote.toUpperCase(), rate, converted });
  });

  test.each([
    [{ quote: "JPY" }, /^No rate for USD->JPY$/],
    [{ base: "XQZ", quote: "XQZ" }, /^No rate for XQZ->XQZ$/],
    [{ date: "2020-01-02" }, /on 2020-01-02: the sample table has no past rates/],
    [{ date: "2999-01-01" }, /in the future/],
    [{ date: "2023-02-29" }, /must be a real day/],
    [{ base: "dollars" }, /three-letter ISO code/],
    [{ amount: 1e308, quote: "THB" }, /too large/],
    [{ rate: 2 }, /rate/],
  ])("refuses %j", async (input, message) => {
    await expect((await setUp("sample")).run(input)).rejects.toThrow(message);
  });
});

describe("the snapshot", () => {
  test("crosses rates, rounds to the minor unit and makes no request", async () => {
    const { run, requests } = await setUp("snapshot");
    const crossed = Number(snapshotTable.rate("USD", "KWD")) / Number(snapshotTable.rate("USD", "GBP"));
    expect(await run({ amount: 1, base: "GBP", quote: "KWD" })).toMatchObject({
      rate: expect.closeTo(crossed, 7),
      converted: Number(crossed.toFixed(3)),
      as_of: snapshotTable.date,
      source: "snapshot",
    });
    expect(requests).toEqual([]);
  });

  test("answers for its own day and for today, but for no other", async () => {
    const { run } = await setUp("snapshot");
    for (const date of [snapshotTable.date, new Date().toISOString().slice(0, 10)]) {
      expect(await run({ date })).toMatchObject({ as_of: snapshotTable.date });
    }
    await expect(run({ date: "2019-05-06" })).rejects.toThrow(`holds only ${snapshotTable.date}`);
  });
});

describe("live rates", () => {
  test.each(["", "/v1", "/v2"])("come from v2, with RATES_URL ending in '%s'", async (path) => {
    const { run, requests } = await setUp("live", undefined, path);
    expect(await run({})).toEqual({
      ...pair,
      rate: 0.875,
      converted: 87.5,
      as_of: "2026-03-13",
      source: "frankfurter",
    });
    expect(requests.map(({ pathname }) => pathname)).toEqual(["/v2/rate/USD/EUR"]);
  });

  test("come from v1 where the server has no v2", async () => {
    const { run } = await setUp("live", ({ pathname, search }) =>
      pathname + search === "/v1/2026-03-13?base=USD&symbols=EUR"
        ? { body: { amount: 1, base: "USD", date: "2026-03-13", rates: { EUR: 0.9 } } }
        : { status: 404, body: { message: "not found" } },
    );
    expect(await run({ date: "2026-03-13" })).toMatchObject({ converted: 90, source: "frankfurter" });
  });

  test("give Friday's rate for a Sunday, and say so", async () => {
    const { run, requests } = await setUp("live");
    const output = await run({ date: "2026-03-15" });
    expect(output).toMatchObject({ as_of: "2026-03-13", note: "No rate was published for 2026-03-15." });
    expect(requests[0]?.search).toBe("?date=2026-03-15");
  });

  test("are asked for once for each pair and day, and never for the same currency", async () => {
    const { run, requests } = await setUp("live");
    await Promise.all([run({}), run({ amount: 5 }), run({ quote: "USD" })]);
    await run({});
    expect(requests).toHaveLength(1);
    await run({ date: "2026-03-13" });
    expect(requests).toHaveLength(2);
  });

  test.each<[ServiceReply, string]>([
    ["hang", "did not answer within 1 s"],
    [{ status: 503, body: { status: 503, message: "timeout" } }, "answered 503 (timeout)"],
    [{ body: "<html>Sign in to the Wi-Fi</html>" }, "not valid"],
    [{ body: { ...published, rate: 0 } }, "not valid"],
    [{ body: { ...published, padding: "x".repeat(2e6) } }, "not valid"],
    [{ body: { ...published, quote: "GBP" } }, "another pair"],
  ])("fall back to the snapshot with a warning, case %#", async (reply, reason) => {
    const { run, tool } = await setUp("live", () => reply);
    const output = await run({});
    expect(output).toMatchObject({ source: "snapshot", as_of: snapshotTable.date });
    expect(tool.note?.(output)).toEqual({ tone: "warning", text: expect.stringContaining(reason) });
  });

  test("are tried again after a failure", async () => {
    const replies = [{ status: 500, body: {} }];
    const { run } = await setUp("live", () => replies.pop() ?? { body: published });
    expect(await run({})).toMatchObject({ source: "snapshot" });
    expect(await run({})).toMatchObject({ source: "frankfurter" });
  });

  test("never stand in for an earlier day", async () => {
    const { run, close } = await setUp("live");
    await expect(run({ date: "2021-06-01" })).rejects.toThrow("a later day's rate (2026-03-13)");
    await close();
    await expect(run({ date: "2021-06-02" })).rejects.toThrow("on 2021-06-02: Frankfurter could not be reached");
  });
});
