import type { Person } from "@/lib/accounts/person";
import { createId } from "@/lib/create-id";
import type { ExtractionServices } from "@/lib/extraction/extractions";
import type { Bus } from "@/lib/store/bus";
import { createAgent } from "./agent";
import type { HostContext } from "./context";
import { createBroadcaster } from "./stream/broadcaster";
import { createActiveRuns } from "./workers/active-runs";
import { createHeartbeat } from "./workers/heartbeat";

type Parts = Omit<HostContext, "instance" | "broadcaster" | "activeRuns"> & {
  bus: Bus;
  /** True where all instances must be on this machine, as with SQLite. */
  isOneMachine: boolean;
};

const shutdownGraceMs = 5000;

/** Runs everyone's turns on this instance, and settles those of instances that have died. */
export function createAgentHost({ bus, isOneMachine, ...parts }: Parts) {
  const broadcaster = createBroadcaster(bus);
  const context: HostContext = {
    ...parts,
    instance: createId("instance"),
    broadcaster,
    activeRuns: createActiveRuns(broadcaster),
  };
  const heartbeat = createHeartbeat(context, isOneMachine);

  return {
    agentFor: (person: Person, services: ExtractionServices) => createAgent({ ...context, ...services, person }),
    start: heartbeat.start,
    /** One beat and one look for work that was cut off, as happens every few seconds after `start`. */
    sweep: heartbeat.sweep,
    /** Throws if the store cannot be written to. */
    beat: heartbeat.beat,

    async close(): Promise<void> {
      await context.activeRuns.drain(shutdownGraceMs);
      await heartbeat.stop();
    },
  };
}
