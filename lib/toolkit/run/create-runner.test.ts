import { setImmediate as tick } from "node:timers/promises";
import { afterEach, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import { makeTool } from "../testing/make-tool";
import { openConfigured } from "../testing/open-configured";

async function open(tools, options = {}) {
  const builtIn = [{ name: "kit", description: "A toolkit.", tools }];
  return (await openConfigured({ toolkits: { kit: options } }, { builtIn })).run;
}
async function runner(more, options) {
  const run = await open([makeTool("a", more)], options);
  return (input, context) => run("a", input, context);
}
const failing = (message = "It broke.") => vi.fn().mockRejectedValue(new Error(message));
const hanging = () => vi.fn(() => new Promise(() => {}));

afterEach(() => vi.useRealTimers());

describe("attempts", () => {
  it("aborts at the timeout, and says that the call may have taken effect", async () => {
    const run = hanging();
    const { error } = await (await runner({ run, timeoutMs: 20, retries: 3 }))();
    expect(error).toMatch(/timed out after 20 ms.*may have taken effect/);
    expect(run.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true]);
  });

  it("retries only a tool that is idempotent", async () => {
    const flaky = () => vi.fn().mockRejectedValueOnce(new Error("Busy.")).mockResolvedValue("done");
    expect(await (await runner({ run: flaky(), retries: 2 }))()).toMatchObject({ error: "Busy.", retried: undefined });
    const outcome = await (await runner({ run: flaky(), retries: 2, idempotent: true }))();
    expect(outcome).toMatchObject({ output: "done", retried: ["Busy."] });
  });

  it("neither retries a stopped call nor holds it against the tool", async () => {
    const stop = new AbortController();
    const run = vi
      .fn()
      .mockImplementationOnce(() => new Promise(() => stop.abort("Stop was pressed")))
      .mockResolvedValue("done");
    const call = await runner({ run, idempotent: true, retries: 3, breaker: { failures: 1, cooldownMs: 60_000 } });
    expect((await call({}, { signal: stop.signal })).error).toBe("a was stopped.");
    expect(run).toHaveBeenCalledOnce();
    expect((await call()).output).toBe("done");
  });

  it("pauses a tool that keeps failing, until the cooldown is over", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const run = failing();
    const call = await runner({ run, breaker: { failures: 2, cooldownMs: 1000 } });
    await call();
    await call();
    expect((await call()).error).toContain("it is paused");
    expect(run).toHaveBeenCalledTimes(2);
    vi.advanceTimersByTime(1001);
    run.mockResolvedValue("done");
    expect((await call()).output).toBe("done");
  });

  it("refuses calls over the rate limit, and says when to try again", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const call = await runner({ rateLimit: { calls: 2, perMs: 10_000 } });
    const errors = [await call(), await call(), await call()].map(({ error }) => error);
    expect(errors).toEqual([undefined, undefined, expect.stringContaining("Try again in 10 s")]);
    vi.advanceTimersByTime(10_000);
    expect((await call()).output).toEqual({});
  });

  it("caches a result by its arguments for its lifetime, and counts its cost once", async () => {
    const run = vi.fn(({ n }) => n).mockRejectedValueOnce(new Error("Busy."));
    const call = await runner({ run, cacheMs: 60_000, usage: () => ({ costUsd: 1 }) });
    expect((await call({ n: 1 })).error).toBe("Busy.");
    expect(await call({ n: 1 })).toMatchObject({ output: 1, cached: undefined, usage: { costUsd: 1 } });
    expect(await call({ n: 1 })).toMatchObject({ output: 1, cached: true, usage: undefined });
    expect(await call({ n: 2 })).toMatchObject({ output: 2, cached: undefined });

    let count = 0;
    const brief = await runner({ run: () => ++count, cacheMs: 5 });
    await expect.poll(async () => (await brief()).output).toBe(2);
  });

  it("tells arguments apart in the cache, whatever the schema turns them into", async () => {
    const input = fromZod(z.object({ tags: z.array(z.string()).transform((tags) => new Set(tags)) }));
    const call = await runner({ input, run: ({ tags }) => tags.size, cacheMs: 60_000 });
    await call({ tags: ["a"] });
    expect((await call({ tags: ["a", "b"] })).output).toBe(2);
  });

  it("runs tools side by side, except one that must run alone", async () => {
    const log = [];
    const logging = (name, alone) =>
      makeTool(name, {
        alone,
        async run() {
          log.push(`${name} starts`);
          await tick();
          log.push(`${name} ends`);
        },
      });
    const run = await open([logging("a"), logging("b"), logging("solo", true), logging("c")]);
    await Promise.all(["a", "b", "solo", "c"].map((name) => run(name)));
    expect(log.join(", ")).toBe("a starts, b starts, a ends, b ends, solo starts, solo ends, c starts, c ends");
  });
});

describe("results", () => {
  it("fails a result that does not fit its schema, saying that the tool ran", async () => {
    const { error } = await (await runner({ output: fromZod(z.object({ id: z.string() })) }))();
    expect(error).toMatch(/^a ran, but its result does not fit its schema. \/id/);
  });

  it("fails a result that JSON cannot hold, saying that the tool ran", async () => {
    const { error } = await (await runner({ run: () => ({ id: 1n }) }))();
    expect(error).toMatch(/^a ran, but its result cannot be written as JSON.*BigInt/);
  });

  it("gives the model the short result, or the whole if making that throws", async () => {
    const call = await runner({ forModel: ({ n }) => n.toFixed(1) });
    expect(await call({ n: 2 })).toMatchObject({ output: { n: 2 }, forModel: "2.0" });
    vi.spyOn(process.stderr, "write").mockReturnValueOnce(true);
    expect(await call({})).toMatchObject({ output: {}, forModel: {} });
  });

  it("caps what the model gets, and keeps the whole", async () => {
    const { output, forModel } = await (await runner({ run: () => "x".repeat(500), maxModelCharacters: 10 }))();
    expect(output).toHaveLength(500);
    expect(forModel).toMatch(/^x{10}… \[Cut at 10 of 500/);
  });

  it("redacts named fields at any depth, even in JSON that comes as text", async () => {
    const run = () => ({
      users: [{ pin: 1234 }],
      whole: '{"pin": {"now": 1234}}',
      cut: '[{"pin": "1234"}, {"pin": "1234',
    });
    const outcome = await (await runner({ run, redact: ["pin"] }))();
    expect(outcome.output.users).toEqual([{ pin: "[redacted]" }]);
    expect(JSON.stringify([outcome.output, outcome.forModel])).not.toContain("1234");
  });

  it("injects secrets, and strikes them out of results, errors and progress however they are spelt", async () => {
    const progress = vi.fn();
    const call = await runner(
      {
        run({ n }, { settings: { key }, progress }) {
          progress(`Using ${key}`);
          if (n) throw new Error(`Refused: ${encodeURIComponent(key)}`);
          return { [key]: JSON.stringify(key) };
        },
      },
      { secrets: { part: "tulip", key: 'tulip"/42' } },
    );
    expect((await call({}, { progress })).output).toEqual({ "[redacted]": '"[redacted]"' });
    expect((await call({ n: 1 })).error).toBe("Refused: [redacted]");
    expect(progress).toHaveBeenCalledWith("Using [redacted]");
  });

  it.each([
    [undefined, { forModel: "It broke.", endsTurn: undefined }],
    ["end_turn", { forModel: "It broke.", endsTurn: true }],
    ["give_nothing", { forModel: null, endsTurn: undefined }],
  ])("on error, with onError %s", async (onError, expected) => {
    expect(await (await runner({ run: failing(), onError }))()).toMatchObject({ error: "It broke.", ...expected });
  });
});

describe("the size of a result", () => {
  it.each([
    ["one long text", () => "x".repeat(1_999_999)],
    ["letters of several bytes", () => ({ text: "ก".repeat(700_000) })],
    ["many small values", () => Array.from({ length: 200_000 }, (_, id) => ({ id }))],
  ])("refuses %s past the limit, and says that the tool ran", async (_, run) => {
    const outcome = await (await runner({ run }))();
    expect(outcome.error).toMatch(/a ran, but its result is over the limit of 2 MB/);
    expect(outcome).not.toHaveProperty("output");
  });

  it("keeps a result of exactly the limit", async () => {
    const { output } = await (await runner({ run: () => "x".repeat(1_999_998) }))();
    expect(output).toHaveLength(1_999_998);
  });

  it("holds an error to the same limit", async () => {
    const { error } = await (await runner({ run: failing("x".repeat(3_000_000)) }))();
    expect(error).toMatch(/its error is over the limit of 2 MB/);
  });
});
