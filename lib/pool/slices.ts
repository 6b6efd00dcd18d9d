import { performance } from "node:perf_hooks";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";

// Some long work cannot go to a worker, as it needs the store or a request's body. It goes in slices instead.

const sliceMs = 5;
const longestWaitMs = 25;

/** Gives a function to await between the steps of long work. It lets others in whenever a slice's time is used up. */
export function createPacer(): () => Promise<void> {
  let sliceBegan = performance.now();
  return async () => {
    if (performance.now() - sliceBegan < sliceMs) return;
    await giveWay();
    sliceBegan = performance.now();
  };
}

/**
 * Waits until the event loop has little else to do. One turn of it would not be enough: a chat takes dozens, and would
 * wait for a slice in each.
 */
async function giveWay(): Promise<void> {
  const deadline = performance.now() + longestWaitMs;
  let isBusy = true;
  while (isBusy && performance.now() < deadline) {
    const before = performance.eventLoopUtilization();
    await sleep(1);
    isBusy = performance.eventLoopUtilization(before).utilization > 0.5;
  }
  await ownTurn();
}

let lastInLine: Promise<void> = Promise.resolve();

/** Each who waits goes on in a turn of the event loop of their own, so that many short slices never add up to a stall. */
export function ownTurn(): Promise<void> {
  lastInLine = lastInLine.then(() => setImmediate());
  return lastInLine;
}

/** As much as one statement should read or write. A statement can also bind only so many values. */
const perSlice = { rows: 250, bytes: 500_000 };

/** The rows in order, in groups that are small enough for one statement. Others are let in between the groups. */
export async function* inSlices<Row>(rows: Iterable<Row>, bytesOf: (row: Row) => number): AsyncGenerator<Row[]> {
  const pace = createPacer();
  let slice: Row[] = [];
  let bytes = 0;
  for (const row of rows) {
    const size = bytesOf(row);
    if (slice.length === perSlice.rows || (slice.length > 0 && bytes + size > perSlice.bytes)) {
      yield slice;
      await pace();
      [slice, bytes] = [[], 0];
    }
    slice.push(row);
    bytes += size;
  }
  if (slice.length > 0) yield slice;
}

/** Like `map`, for work that goes on side by side: each begins in a later turn of the event loop than the one before. */
export function staggered<Item, Output>(items: Item[], work: (item: Item) => Promise<Output>): Promise<Output>[] {
  const pace = createPacer();
  let turn = Promise.resolve();
  return items.map((item, index) => {
    if (index > 0) turn = turn.then(() => setImmediate()).then(pace);
    return turn.then(() => work(item));
  });
}
