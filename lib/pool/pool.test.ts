import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { expect, onTestFinished, test, vi } from "vitest";
import { createFairGate } from "./fair-gate";
import { createPool } from "./pool";

function openPool(size = 2) {
  const pool = createPool({ entry: join(import.meta.dirname, "testing/unruly-worker.mjs"), size, heapMegabytes: 32 });
  const logged = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(async () => {
    logged.mockRestore();
    await pool.close();
  });
  return (name, seconds = 25) => pool.run("ana", { name, seconds }, null);
}

test("tasks run on other threads, and on no more of them than the pool's size", async () => {
  const run = openPool(3);
  const threads = new Set(await Promise.all(Array.from({ length: 20 }, () => run("Naming its thread"))));
  expect(threads).not.toContain(threadId);
  expect(threads.size).toBeLessThanOrEqual(3);
});

test.each([
  ["Spinning", 0.5, "Spinning took longer than the limit of 0.5 seconds"],
  ["Hoarding", 25, "Hoarding needed more memory than the limit of 32 MB"],
  ["Exiting", 25, "Exiting crashed its worker"],
  ["Throwing", 25, "A slip."],
])("%s fails that task alone, with the cause", async (name, seconds, cause) => {
  const run = openPool(1);
  const [lost, next] = await Promise.allSettled([run(name, seconds), run("Naming its thread")]);
  expect(lost.reason.message).toContain(cause);
  expect(next).toEqual({ status: "fulfilled", value: expect.any(Number) });
});

test("people take turns at the gate, however much one has queued", async () => {
  const inTurn = createFairGate(1);
  const served = [];
  const people = ["ana", "ana", "ana", "ana", "ben", "ben", "cy"];
  await Promise.all(people.map((person) => inTurn(person, async () => served.push(person))));
  expect(served).toEqual(["ana", "ana", "ben", "cy", "ana", "ben", "ana"]);
});

test("one person's endless work leaves a place for another", async () => {
  const inTurn = createFairGate(3);
  const endless = vi.fn(() => new Promise(() => {}));
  for (let count = 0; count < 10; count++) inTurn("ana", endless);
  expect(await inTurn("ben", async () => "served")).toBe("served");
  expect(endless).toHaveBeenCalledTimes(2);
});
