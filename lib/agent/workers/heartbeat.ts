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
 * Finds running work that nobody is doing any more. Death is judged by counting the sweeps in which an instance's
 * beat did not move, not by the time, so neither clocks that differ nor a laptop's sleep can condemn a live one.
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
      if (silences >= silencesUntilDead || (isOneMachine && !isProcess(pid))) await removeInstance(db, id);
      else heard.set(id, { beat, silences });
    }
    return new Set(heard.keys());
  }

  /** Our own work is dropped when the store fails under it. Seeing that twice rules out work that was just starting. */
  function findDropped(running: Running[]): Running[] {
    const busy = activeRuns.busyWith();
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
      // While the store is out of reach nobody can beat, so that silence counts against nobody.
      heard.clear();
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

    /** Leaves in good order, so that nobody has to wait to learn that this instance has gone. */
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

function isProcess(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
