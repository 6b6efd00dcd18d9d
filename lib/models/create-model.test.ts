import { describe, expect, test } from "vitest";
import { textOf } from "./model";
import { setUpModel, testKey } from "./testing/set-up-model";
import { streamed, whole } from "./testing/start-provider";
import { wires } from "./testing/wires";

const tools = [{ type: "function" as const, name: "add", inputSchema: { type: "object" as const } }];
const failure = (status: number, message: string, headers?: Record<string, string>) =>
  whole({ error: { message, type: "error" } }, status, headers);

const unfinishedOn = ({ route, events }) => events({ text: ["Void", "ed"] }).slice(0, route === "/messages" ? -2 : -1);

describe.each(wires)("$id", ({ id, route, events }) => {
  const unfinished = unfinishedOn({ route, events });

  test("streams text and a call, with the key in a header", async () => {
    const said = { text: ["One ", "moment"], call: { name: "add", input: { a: "1" } } };
    const { ask, shown, requests } = await setUpModel({ id, route, responses: [streamed(events(said))] });
    const reply = await ask({ tools });
    expect(reply).toMatchObject({
      model: id,
      finish: "tool_calls",
      parts: [{ text: "One moment" }, { tool: "add", rawArguments: '{"a":"1"}' }],
      usage: { inputTokens: 1000, outputTokens: 100 },
      firstTokenMs: expect.any(Number),
    });
    expect(shown).toEqual(said.text);
    expect(requests).toHaveLength(1);
    expect(JSON.stringify(requests[0]?.headers)).toContain(testKey);
    expect(JSON.stringify(requests[0]?.body)).toContain('"name":"add"');
  });

  test("names a truncated reply", async () => {
    const { ask } = await setUpModel({ id, route, responses: [streamed(events({ text: ["{"], end: "length" }))] });
    expect(await ask()).toMatchObject({ finish: "length", parts: [{ text: "{" }] });
  });

  test("fails at once on a bad key, without repeating it", async () => {
    const { ask, requests } = await setUpModel({ id, route, responses: [failure(401, `Wrong key: ${testKey}`)] });
    const error = await ask().catch((error) => error);
    expect(error).toMatchObject({ code: "bad_key", message: expect.stringContaining("Check MODEL_API_KEY") });
    expect(`${error.stack}${JSON.stringify(error)}${error.cause}`).not.toContain(testKey);
    expect(requests).toHaveLength(1);
  });

  test("hides a key that is echoed in pieces", async () => {
    const said = {
      text: ["It is ", testKey.slice(0, 9), testKey.slice(9), ", yes"],
      call: { name: "add", input: { testKey } },
    };
    const { ask, shown } = await setUpModel({ id, route, responses: [streamed(events(said))] });
    expect(JSON.stringify(await ask({ tools }))).not.toContain(testKey);
    expect(shown.join("")).toBe("It is [key hidden], yes");
  });

  test("stops in mid-stream with the signal's reason", async () => {
    const { ask, requests } = await setUpModel({ id, route, responses: [streamed(unfinished, "stall")] });
    const stop = new AbortController();
    await expect(ask({ signal: stop.signal, onText: () => stop.abort("stopped") })).rejects.toBe("stopped");
    expect(requests).toHaveLength(1);
  });
});

// Side by side, because each spends its time in a real wait before its second attempt.
describe.concurrent.each(wires)("$id", ({ id, route, events }) => {
  const hello = events({ text: ["Hel", "lo"] });
  const unfinished = unfinishedOn({ route, events });

  test.for([
    ["a rate limit", failure(429, "Slow down", { "retry-after-ms": "5" }), /rate limiting/],
    ["a server fault", failure(503, "Busy", { "retry-after": "0" }), /HTTP 503/],
    ["a stream that ends early", streamed(unfinished), /cut off/],
    ["a dropped connection", streamed(unfinished, "drop"), /cut off|reached/],
    ["a stalled stream", streamed(unfinished, "stall"), /timed out/],
  ])("retries %s", async ([name, fault, reason], context) => {
    const env = name === "a stalled stream" ? { MODEL_TIMEOUT_MS: "600" } : {};
    const { ask, retries, shown } = await setUpModel({ id, route, env, responses: [fault, streamed(hello)] }, context);
    expect(textOf((await ask()).parts)).toBe("Hello");
    expect(retries.filter(({ kind }) => kind === "fault")[0]?.reason).toMatch(reason);
    expect(shown.join("")).toBe("Hello");
  });
});
