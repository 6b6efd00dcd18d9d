import { hash } from "node:crypto";
import { type JobAttempt, PgBoss } from "pg-boss";
import { logFault } from "@/lib/log";
import type { Database } from "@/lib/store/open-database";
import { postgresOptions } from "@/lib/store/postgres/connection";
import type { Job, JobKey, Queue } from "./queue";
import { finishJob, queuedDocuments, readJobs } from "./queued-documents";

const name = "documents";
const tickSeconds = 3;
const ticketsAtOnce = 64;

/**
 * pg-boss hands out tickets, one to a document, and takes back those of an instance that has fallen silent. The
 * documents' own rows stay the truth: tickets are issued from them as needed, so the two cannot drift apart.
 */
export async function openSharedQueue(db: Database, databaseUrl: string): Promise<Queue> {
  const boss = await startBoss(databaseUrl);
  const held = new Map<string, JobAttempt>();
  const heartbeat = setInterval(() => {
    if (held.size > 0) boss.touch(name, [...held.values()]).catch(logQueueFault);
  }, tickSeconds * 1000);

  /** False if every queued document already has its ticket. */
  async function issueTickets(): Promise<boolean> {
    for (let offset = 0; ; offset += ticketsAtOnce) {
      const page = queuedDocuments(db).limit(ticketsAtOnce).offset(offset);
      const keys = await page.select(["batch_id as batchId", "position"]).execute();
      if (keys.length === 0) return false;
      const tickets = keys.map((key, index) => ({ id: ticketId(key), data: key, priority: -(offset + index) }));
      if ((await boss.insert(name, tickets, { returnId: true }))?.length) return true;
    }
  }

  /** Undefined once there is nothing left to fetch. */
  async function fetchJobs(count: number): Promise<Job[] | undefined> {
    const fetch = () => boss.fetch<JobKey>(name, { batchSize: count });
    let tickets = await fetch();
    if (tickets.length === 0) {
      // Another instance may have issued some since, so there is a second look in any case.
      const wereIssued = await issueTickets();
      tickets = await fetch();
      if (tickets.length === 0) return wereIssued ? [] : undefined;
    }

    const queued = await readJobs(db, { count, only: tickets.map(({ data }) => data) });
    const wanted = new Set(queued.map(ticketId));
    const spent = tickets.filter(({ id }) => !wanted.has(id));
    if (spent.length > 0) await boss.deleteJob(name, spent);

    // After an outage, a ticket can come back to the instance that is still at work on it.
    const jobs = queued.filter((job) => !held.has(ticketId(job)));
    for (const { id, retryCount } of tickets) if (wanted.has(id)) held.set(id, { id, retryCount });
    return jobs;
  }

  return {
    pollMs: tickSeconds * 1000,

    async take(count) {
      const jobs: Job[] = [];
      try {
        while (jobs.length < count) {
          const more = await fetchJobs(count - jobs.length);
          if (!more) break;
          jobs.push(...more);
        }
      } catch (error) {
        // What is already held must reach the worker, or it would be held for ever.
        if (jobs.length === 0) throw error;
      }
      return jobs;
    },

    finish: (job, outcome) => finishJob(db, job, outcome),

    async release(job) {
      const ticket = held.get(ticketId(job));
      held.delete(ticketId(job));
      if (ticket) await boss.deleteJob(name, ticket);
    },

    async close() {
      clearInterval(heartbeat);
      await boss.stop({ graceful: false }).catch(logQueueFault);
    },
  };
}

async function startBoss(databaseUrl: string): Promise<PgBoss> {
  const boss = new PgBoss({
    ...postgresOptions(databaseUrl, 30_000),
    max: 3,
    schedule: false,
    superviseIntervalSeconds: tickSeconds,
    monitorIntervalSeconds: tickSeconds,
  });
  await boss.on("error", logQueueFault).start();
  // Only silence takes a ticket away: a document may be as slow as it likes, and outlive any number of instances.
  await boss.createQueue(name, { heartbeatSeconds: 15, expireInSeconds: 23 * 3600, retryLimit: 1_000_000 });
  return boss;
}

/** A UUID that depends on the document alone, so that issuing its ticket twice makes one. */
function ticketId({ batchId, position }: JobKey): string {
  return hash("sha256", `${batchId} ${position}`).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

function logQueueFault(error: unknown): void {
  logFault("batch_queue_failed", error);
}
