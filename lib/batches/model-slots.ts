import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import type { Model } from "@/lib/models/model";

/**
 * A request takes a few turns of the event loop to leave. Were the reply that freed its slot checked and stored first,
 * the model would stand idle meanwhile, which costs a twentieth of a batch's speed.
 */
const headStartMs = 2;

/** Gives a function that makes any model share the same `count` requests at a time. */
export function createModelSlots(count: number) {
  const inTurn = pLimit(count);
  return (model: Model): Model => ({
    ...model,
    async request(request) {
      const reply = await inTurn(() => model.request(request));
      if (inTurn.activeCount > 0) await sleep(headStartMs);
      return reply;
    },
  });
}
