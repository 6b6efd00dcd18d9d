import type { Person } from "@/lib/accounts/person";
import { createId } from "@/lib/create-id";
import type { ExtractionServices } from "@/lib/extraction/extraction-services";
import type { Bus } from "@/lib/store/bus";
import { createAgent } from "./agent";
import type { HostContext } from "./context";
import { createFeed } from "./feed";
import { createWatch } from "./watch";
import { createWork } from "./work";

type Parts = Omit<HostContext, "instance" | "feed" | "work"> & {
  bus: Bus;
  /** True where all instances must be on this machine, as with SQLite. */
  isOneMachine: boolean;
};

const shutdownGraceMs = 5000;

/** Runs everyone's turns on this instance, and settles those of instances that have died. */
export function createAgentHost({ bus, isOneMachine, ...parts }: Parts) {
  const feed = createFeed(bus);
  const context: HostContext = { ...parts, instance: createId("instance"), feed, work: createWork(feed) };
  const watch = createWatch(context, isOneMachine);

  return {
    agentFor: (person: Person, services: ExtractionServices) => createAgent({ ...context, ...services, person }),
    start: watch.start,
    /** One beat and one look for work that was cut off, as happens every few seconds after `start`. */
    patrol: watch.patrol,
    /** Throws if the store cannot be written to. */
    beat: watch.beat,

    async close(): Promise<void> {
      await context.work.drain(shutdownGraceMs);
      await watch.stop();
    },
  };
}
