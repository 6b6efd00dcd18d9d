// This thread sends an instance's heartbeat while its event loop is blocked. See lib/agent/workers/stand-in.ts.
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";

const { connection, instance, pulse, everyMs, mostMissed } = workerData;

async function beat() {
  const { Client } = await import("pg");
  const client = new Client(connection).on("error", () => {});
  try {
    await client.connect();
    await client.query("update instances set beat = beat + 1, silences = 0 where id = $1", [instance]);
  } finally {
    await client.end();
  }
}

for (;;) {
  await sleep(everyMs);
  // The event loop sets this count back to zero with each beat of its own.
  const missed = Atomics.add(pulse, 0, 1);
  // If the database is out of reach, the event loop says so in the log.
  if (missed > 0 && missed <= mostMissed) await beat().catch(() => {});
}
