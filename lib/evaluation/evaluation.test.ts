import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { testStoreSettings } from "@/testing/open-test-database";
import { type Script, startScriptedModel } from "@/testing/scripted-model";
import { compare } from "./compare";
import { evaluate } from "./evaluate";
import { readCases } from "./read-cases";
import { report } from "./report";
import type { Outcome } from "./score";

async function setUp(script: Script = []) {
  const folder = mkdtempSync(join(tmpdir(), "countersign-"));
  const file = (name: string, content: string | Buffer) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const server = await startScriptedModel(script);
  const env = {
    ...server.env,
    ...(await testStoreSettings()),
    TOOL_DATA: "sample",
    TOOLS_CONFIG: file("tools.json", "{}"),
  };
  const runtime = await createRuntime(readConfig(env));
  onTestFinished(async () => {
    await Promise.all([runtime.close(), server.close()]);
    rmSync(folder, { recursive: true });
  });
  const read = (content: string | Buffer) => readCases(file("cases.jsonl", content), runtime.schemas.resolve);
  const run = async (one: object) =>
    evaluate({ cases: await read(JSON.stringify(one)), model: runtime.models.default, runtime });
  return { runtime, read, run };
}

const sum = { say: "Add 2 and 3", results: [{ result: 5 }] };
const adds = (a: unknown) => ({ calls: [{ name: "add", arguments: { a, b: 3 } }] });
const done = { text: "Done." };

describe("scoring", () => {
  test.each<[string, Script, object]>([
    ["the right call", [adds(2), done], { outcome: "right", repairs: 0, usage: { inputTokens: 200 } }],
    ["a repaired call", [adds("many"), adds(2), done], { outcome: "right", repairs: 1 }],
    ["a wrong call", [adds(4), done], { outcome: "silently wrong", reason: "/result is 7, not 5" }],
    ["a number from nowhere", [adds(2), { text: "It is 61." }], { outcome: "flagged" }],
    ["no call", [{ text: "I cannot." }], { outcome: "flagged", reason: "there is no result" }],
    ["a figure in prose alone", [{ text: "It is 3." }], { outcome: "silently wrong" }],
    ["a question", [{ text: "Add 2 to what?" }], { outcome: "flagged" }],
    ["calls past repair", () => adds("many"), { outcome: "flagged", fault: undefined }],
  ])("agent: %s", async (_, script, score) => {
    expect(await (await setUp(script)).run(sum)).toMatchObject([score]);
  });

  const schema = { type: "object", properties: { seats: { type: "integer" } }, required: ["seats"] };
  const room = { text: "The room has 14 seats and 2 doors.", schema, expected: { seats: 14 } };
  const seats = (count: number) => ({ text: JSON.stringify({ seats: count }) });

  test.each<[string, Script, object]>([
    ["the right value", [seats(14)], { outcome: "right", unchecked: "right" }],
    ["a repaired value", [seats(99), seats(14)], { outcome: "right", unchecked: "silently wrong", repairs: 1 }],
    ["an invented value", () => seats(99), { outcome: "flagged", unchecked: "silently wrong", repairs: 2 }],
    ["another value of the text", () => seats(2), { outcome: "silently wrong" }],
    ["no JSON", () => done, { outcome: "flagged", unchecked: "flagged" }],
  ])("extraction: %s", async (_, script, score) => {
    expect(await (await setUp(script)).run(room)).toMatchObject([score]);
  });

  test("a provider's fault is not the model finding nothing", async () => {
    const { run } = await setUp([{ status: 400, body: "No" }]);
    expect(await run({ ...room, expected: null })).toMatchObject([
      { outcome: "flagged", fault: { code: "request_refused" } },
    ]);
  });

  test("nor is a truncated reply", async () => {
    const { run } = await setUp(() => ({ text: '{"seats": 1', finish: "length" }));
    expect(await run({ ...room, expected: null })).toMatchObject([{ outcome: "flagged" }]);
  });

  test("finding nothing is right where there is nothing", async () => {
    const { run } = await setUp(() => ({ text: '{"seats": null}' }));
    expect(await run({ text: "No chairs here.", schema, expected: null })).toMatchObject([{ outcome: "right" }]);
  });

  test("a bad key stops the run", async () => {
    await expect((await setUp([{ status: 401, body: "No" }])).run(sum)).rejects.toThrow(/stopped.*API key/);
  });

  test("the report counts, and keeps an unknown cost unknown", async () => {
    const scores = await (await setUp([adds(2), done])).run(sum);
    const text = report([
      { model: "a", scores },
      { model: "b", scores },
    ]);
    expect(text).toMatch(/right +1 \(100%\) +1 \(100%\)/);
    expect(text).toMatch(/cost +unknown/);
    expect(text).toContain("Verdict: inconclusive");
  });
});

describe("a cases file", () => {
  const line = JSON.stringify({ ...sum, say: "Añade 2 y 3" });

  test("the project's own is sound", async () => {
    const { runtime } = await setUp();
    const cases = await readCases(join(import.meta.dirname, "cases.jsonl"), runtime.schemas.resolve);
    expect(new Set(cases.map(({ id }) => id)).size).toBe(50);
  });

  test.each(["utf8", "utf16le"] as const)("is read from %s with a BOM and CRLF", async (encoding) => {
    const cases = await (await setUp()).read(Buffer.from(`\uFEFF${line}\r\n\r\n${line}\r\n`, encoding));
    expect(cases).toMatchObject([{ id: "line 1", say: ["Añade 2 y 3"] }, { id: "line 3" }]);
  });

  test.each([
    ["{oops", /line 2: Each line must be one JSON object/],
    ["[]", /line 2: A case is an object/],
    ['{"say": "Hi"}', /line 2: \/results/],
    ['{"say": "Hi", "results": [], "call": []}', /line 2: .*"call"/],
    ['{"text": "Hi"}', /line 2: \/expected/],
    ['{"text": "Hi", "schema": "poem", "expected": null}', /line 2: .*poem/],
  ])("%s is refused with its line", async (bad, message) => {
    await expect((await setUp()).read(`${line}\n${bad}`)).rejects.toThrow(message);
  });

  test("one whose encoding would be a guess is refused", async () => {
    await expect((await setUp()).read(Buffer.from(line, "latin1"))).rejects.toThrow("Save it as UTF-8");
  });

  test("an empty one is refused", async () => {
    await expect((await setUp()).read("\n")).rejects.toThrow("holds no cases");
  });
});

test.each([
  [5, 0, "inconclusive", 0.0625],
  [6, 0, "better", 0.03125],
  [2, 10, "worse", 158 / 4096],
  [0, 0, "inconclusive", 1],
  [1000, 1000, "inconclusive", 1],
])("%i wins and %i losses are %s", (wins, losses, verdict, p) => {
  const times = (count: number, outcome: Outcome) => Array<Outcome>(count).fill(outcome);
  const first = [...times(wins, "right"), ...times(losses, "silently wrong"), ...times(20, "flagged")];
  expect(compare(first, times(first.length, "flagged"))).toEqual({ verdict, wins, losses, p: expect.closeTo(p, 9) });
});
