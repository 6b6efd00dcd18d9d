import { expect, it } from "vitest";
import { callTool } from "../testing/call-tool";
import { runJavascript } from "./javascript-toolkit";
import { runInSandbox } from "./run-in-sandbox";

const run = (code) => callTool(runJavascript, { code });
const limits = { milliseconds: 20_000, memoryMb: 32, characters: 100 };
const runWith = (code, more = {}, signal = new AbortController().signal) =>
  runInSandbox({ code, limits: { ...limits, ...more } }, signal);

it.each([
  ["const a = [3, 1, 2]; a.sort()", [1, 2, 3]],
  ["const a = 2; return a * 21;", 42],
  ["await Promise.resolve(1) + 1", 2],
  ["(async () => 'é😀')()", "é😀"],
  ["let a;", null],
  ["({ big: 2n ** 70n, odd: 0 / 0, set: new Set([1]) })", { big: "1180591620717411303424", odd: "NaN", set: [1] }],
])("gives the value of %s", async (code, result) => {
  expect(await run(code)).toEqual({ result, logs: [] });
});

it("keeps what is logged, even if the code then throws", async () => {
  expect((await run("console.log('a', { b: 1 }, undefined)")).logs).toEqual(['a {"b":1} undefined']);
  await expect(run("console.log('before');\nnull.x")).rejects.toThrow(/^TypeError: .*\(line 2\)\nIt logged:\nbefore$/);
});

it("has nothing of the host's, and nothing of an earlier run's", async () => {
  await run("globalThis.kept = 1");
  const { result } = await run("[typeof process, typeof require, typeof fetch, typeof std, typeof os, typeof kept]");
  expect(new Set(result)).toEqual(new Set(["undefined"]));
  await expect(run("await import('node:path')")).rejects.toThrow("could not load module");
});

it.each([
  ["let 1", /^SyntaxError/],
  ["throw 'no'", 'The code threw "no"'],
  ["new Promise(() => {})", "never settles"],
  ["function f() { return f() + 1 } f()", "stack overflow"],
  ["const a = []; for (;;) a.push(new Uint8Array(1e6))", "memory limit of 32 MB"],
  ["let a; for (;;) a = { a }", "memory limit of 32 MB"],
  ["'x'.repeat(101)", "over the limit of 100 characters"],
])("fails %s", async (code, message) => {
  await expect(runWith(code)).rejects.toThrow(message);
});

it.each(["for (;;) {}", "/(a+)+b/.test('a'.repeat(99))", "for (;;) await 1"])(
  "ends %s at the time limit",
  async (code) => {
    await expect(runWith(code, { milliseconds: 100 })).rejects.toThrow("time limit");
  },
);

it("cuts the log at the limit", async () => {
  const { logs } = await runWith("for (let i = 0; i < 1000; i++) console.log('123456789')");
  expect(logs).toEqual([...Array(10).fill("123456789"), "… [The log is cut here.]"]);
});

it("copes with a text that fits in memory, but not twice", async () => {
  await expect(runWith("'é'.repeat(12e6)", { memoryMb: 64 })).rejects.toThrow("over the limit of 100 characters");
  const { logs } = await runWith("console.log('é'.repeat(20e6))", { memoryMb: 64 });
  expect(logs).toEqual([`${"é".repeat(100)}… [The log is cut here.]`]);
});

it("leaves the event loop free, and ends on Stop", async () => {
  const threads = () => process.report.getReport().workers.map(({ header }) => header.threadId);
  // Other test files in this process may have left the pool's workers idle.
  const before = threads();
  await expect(runWith("for (;;) {}", {}, AbortSignal.timeout(500))).rejects.toThrow("The code was stopped.");
  expect(threads().filter((id) => !before.includes(id))).toEqual([]);
});
