import { logFault } from "@/lib/log";
import type { HostContext } from "../context";
import { listRunningConversations } from "../log/conversation-table";
import { listInstances, recordBeat, recordSilences, removeInstance } from "./instance-table";
import { recover } from "./recover";
import { type StandIn, startStandIn } from "./stand-in";

type Running = Awaited<ReturnType<typeof listRunningConversations>>[number];

const sweepEveryMs = 2000;
const silencesUntilDead = 5;

/**
 * Sends this instance's heartbeat, and settles work that nobody is doing any more. An instance counts as dead after
 * several sweeps in which its heartbeat did not move. Sweeps are counted instead of time, so that clocks which differ,
 * or a laptop's sleep, cannot make a live instance look dead.
 */
export function createHeartbeat(context: HostContext, databaseUrl: string | undefined) {
  const { db, instance, activeRuns } = context;
  let heard = new Map<string, { beat: number; silences: number }>();
  let unattended = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let sweeping = Promise.resolve();
  let standIn: StandIn | undefined;
  // With SQLite, all instances must be on this machine.
  const isOneMachine = !databaseUrl;

  async function beat(): Promise<void> {
    await recordBeat(db, instance);
    standIn?.noteBeat();
  }

  async function findLiving(): Promise<Set<string | null>> {
    const before = heard;
    heard = new Map();
    for (const { id, beat, pid, silences: counted } of await listInstances(db)) {
      const last = before.get(id);
      const silences = Math.max(counted, last?.beat === beat ? last.silences + 1 : 0);
      if (silences > counted) await recordSilences(db, { id, beat, silences });
      if (silences >= silencesUntilDead || (isOneMachine && !isProcessAlive(pid))) await removeInstance(db, id);
      else heard.set(id, { beat, silences });
    }
    return new Set(heard.keys());
  }

  /** Our own turns that a fault of the store left running. Each must be seen twice, as it may just be starting. */
  function findDropped(running: Running[]): Running[] {
    const busy = activeRuns.conversationIds();
    const idle = running.filter(({ id, runner }) => runner === instance && !busy.has(id));
    const keyOf = ({ id, lastSeq }: Running) => `${id} ${lastSeq}`;
    const before = unattended;
    unattended = new Set(idle.map(keyOf));
    return idle.filter((one) => before.has(keyOf(one)));
  }

  async function settleOrphans(): Promise<void> {
    // Work is read before instances, so an instance that starts in between is never missed.
    const running = await listRunningConversations(db);
    const living = await findLiving();
    const abandoned = running.filter(({ runner }) => !living.has(runner));
    for (const orphan of new Set([...abandoned, ...findDropped(running)])) await recover(context, orphan);
  }

  async function sweep(): Promise<void> {
    try {
      await beat();
      await settleOrphans();
    } catch (error) {
      // No instance can send a heartbeat while the store is out of reach, so the count starts again.
      heard.clear();
      // The log keeps the released name of this event, since operators may alert on it.
      logFault("patrol_failed", error);
    }
  }

  function schedule(): void {
    timer = setTimeout(() => {
      sweeping = sweep().then(() => timer && schedule());
    }, sweepEveryMs).unref();
  }

  return {
    beat,
    sweep,

    async start(): Promise<void> {
      if (databaseUrl) standIn = startStandIn({ databaseUrl, instance, everyMs: sweepEveryMs });
      await sweep();
      schedule();
    },

    /** Removes this instance from the store, so that the others need not wait for it to miss its heartbeats. */
    async stop(): Promise<void> {
      if (!timer) return;
      clearTimeout(timer);
      timer = undefined;
      await Promise.all([sweeping, standIn?.stop()]);
      await removeInstance(db, instance)
        .then(settleOrphans)
        .catch((error) => logFault("leaving_failed", error));
    },
  };
}

function isProcessAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
