import type { Person } from "@/lib/accounts/person";
import type { ExtractionServices } from "@/lib/extraction/extractions";
import { logFault } from "@/lib/log";
import type { Bus } from "@/lib/store/bus";
import { createAgent } from "./agent";
import type { HostContext } from "./context";
import { finishDeleting } from "./log/conversation-table";
import { createBroadcaster } from "./stream/broadcaster";
import { createActiveRuns } from "./workers/active-runs";
import { createHeartbeat } from "./workers/heartbeat";

type Parts = Omit<HostContext, "broadcaster" | "activeRuns"> & {
  bus: Bus;
  /** Undefined with SQLite. */
  databaseUrl: string | undefined;
};

const shutdownGraceMs = 5000;

/** Runs everyone's turns on this instance, and settles those of instances that have died. */
export function createAgentHost({ bus, databaseUrl, ...parts }: Parts) {
  const broadcaster = createBroadcaster(bus);
  const context: HostContext = {
    ...parts,
    broadcaster,
    activeRuns: createActiveRuns(broadcaster),
  };
  const heartbeat = createHeartbeat(context, databaseUrl);

  return {
    agentFor: (person: Person, services: ExtractionServices) => createAgent({ ...context, ...services, person }),
    broadcaster,

    async start(): Promise<void> {
      await heartbeat.start();
      finishDeleting(context.db).catch((error) => logFault("deleting_failed", error));
    },

    /** Sends one heartbeat and looks once for work that was cut off. After `start`, this happens every few seconds. */
    sweep: heartbeat.sweep,
    /** Sends one heartbeat, and so throws if the store cannot be written to. */
    beat: heartbeat.beat,

    async close(): Promise<void> {
      await context.activeRuns.drain(shutdownGraceMs);
      await heartbeat.stop();
    },
  };
}
