// Tests run this file as it is in a thread, so it imports only packages. Nothing is freed: the thread is thrown away.
import { parentPort } from "node:worker_threads";
import variant from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSHandle } from "quickjs-emscripten-core";

export type Job = { code: string; limits: { milliseconds: number; memoryMb: number; characters: number } };

export type Report = { type: "started" } | { type: "log" | "result" | "error"; text: string };

const pagesPerMb = 16;
const stackBytes = 512 * 1024;
// QuickJS's flag for a script that may use `await`, and so gives a promise of `{ value }`.
const asyncScript = 1 << 7;

/** Runs inside the sandbox, where values are turned into text: nothing but strings crosses over. */
const prelude = `(write, longest) => {
  const { stringify } = JSON;
  const plain = (_, value) =>
    typeof value === "bigint" || (typeof value === "number" && !isFinite(value)) || value instanceof Error
      ? String(value)
      : value instanceof Map || value instanceof Set ? [...value] : value;
  const toJson = (value) => stringify(value, plain) ?? "null";
  const show = (value) => (typeof value === "object" && !(value instanceof Error) ? toJson(value) : String(value));
  const log = (...values) => write(values.map(show).join(" ").slice(0, longest));
  globalThis.console = { log, info: log, warn: log, error: log, debug: log };
  return async (ran) => toJson(await (await ran).value);
}`;

const report = (message: Report) => parentPort?.postMessage(message);

parentPort?.once("message", async (job: Job) => report(await run(job)));

async function run({ code, limits }: Job): Promise<Report> {
  // QuickJS's own count of memory misses much in WebAssembly, so the memory itself is bounded.
  const wasmMemory = new WebAssembly.Memory({ initial: 16 * pagesPerMb, maximum: limits.memoryMb * pagesPerMb });
  const vm = (await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))).newContext();
  vm.runtime.setMaxStackSize(stackBytes);

  let room = limits.characters;
  const write = vm.newFunction("write", (line) => {
    if (room < 0) return;
    const text = vm.getString(line);
    report({
      type: "log",
      text: text.length < room ? text : `${text.slice(0, room).toWellFormed()}… [The log is cut here.]`,
    });
    room -= text.length + 1;
  });
  const finish = vm.callFunction(vm.evalCode(prelude).unwrap(), vm.undefined, write, vm.newNumber(room)).unwrap();

  function failure(thrown: QuickJSHandle): Report {
    const error = vm.dump(thrown);
    const text = error?.message ? `${error.name}: ${error.message}` : `The code threw ${JSON.stringify(error)}`;
    // With no memory left, QuickJS cannot even make an error.
    const isFull =
      /out of memory/.test(text) || (!error && wasmMemory.buffer.byteLength > 0.8 * limits.memoryMb * 2 ** 20);
    if (isFull) return { type: "error", text: `The code went over the memory limit of ${limits.memoryMb} MB.` };
    const line = /code\.js:(\d+)/.exec(String(error?.stack))?.[1];
    return { type: "error", text: `${text.slice(0, 2000).toWellFormed()}${line ? ` (line ${line})` : ""}` };
  }

  report({ type: "started" });
  let ran = vm.evalCode(code, "code.js", asyncScript);
  // Models often write a function's body. This fault is found in parsing, so nothing has run yet.
  if (ran.error && vm.dump(ran.error)?.message === "return not in a function") {
    ran = vm.evalCode(`(async () => {${code}\n})()`, "code.js", asyncScript);
  }
  if (ran.error) return failure(ran.error);

  const finishing = vm.callFunction(finish, vm.undefined, ran.value);
  if (finishing.error) return failure(finishing.error);
  const jobs = vm.runtime.executePendingJobs();
  if (jobs.error) return failure(jobs.error);
  const state = vm.getPromiseState(finishing.value);
  if (state.type === "pending") return { type: "error", text: "The code waits for a promise that never settles." };
  if (state.type === "rejected") return failure(state.error);

  const text = vm.getString(state.value);
  // No JSON is empty. QuickJS gives that for a string which it has no room to copy out.
  if (text && text.length <= limits.characters) return { type: "result", text };
  return { type: "error", text: `The result is over the limit of ${limits.characters} characters.` };
}
