import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { download } from "./download";

const file = { name: "a.csv", type: "text/csv" };

test("a body in pieces is made only as it is read, and no further once the reader has left", async () => {
  let [made, isClosed] = [0, false];
  async function* endless() {
    try {
      for (; ; made++) yield "x".repeat(1000);
    } finally {
      isClosed = true;
    }
  }
  const reader = download(endless(), file).body.getReader();
  await reader.read();
  for (let turn = 0; turn < 100; turn++) await setImmediate();
  await reader.cancel();
  expect(made).toBeLessThan(200);
  expect(isClosed).toBe(true);
});

test("a fault part of the way through fails the download", async () => {
  const logged = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => logged.mockRestore());
  async function* broken() {
    yield "x".repeat(100_000);
    throw new Error("The store is gone.");
  }
  await expect(download(broken(), file).text()).rejects.toThrow();
});
