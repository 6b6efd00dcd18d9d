import type { Document } from "@/lib/documents/document";
import type { Extraction } from "@/lib/extraction/extraction";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";
import type { Database } from "@/lib/store/open-database";
import { finishJob, readJobs } from "./queued-documents";

export type JobKey = { batchId: string; position: number };

export type Job = JobKey & {
  owner: string;
  name: string;
  document: Document;
  schema: SchemaListing;
  model: string;
};

export type Outcome = { extraction: Extraction } | { error: string };

/** A document stays queued until its outcome is stored, and only one can be, so a crash loses and doubles nothing. */
export type Queue = {
  /** The oldest jobs that nobody has in hand. Each must be released. */
  take(count: number): Promise<Job[]>;
  /** False if the job was no longer queued. */
  finish(job: Job, outcome: Outcome): Promise<boolean>;
  /** If it was not finished, it can be taken again. */
  release(job: Job): Promise<void>;
  close(): Promise<void>;
  /** How often to look for jobs that came free without a word, if any can. */
  pollMs?: number;
};

/** For the one instance of a SQLite store, which need only remember what it has taken. */
export function createLocalQueue(db: Database): Queue {
  const inHand = new Set<Job>();
  return {
    async take(count) {
      const jobs = await readJobs(db, { count, except: [...inHand] });
      for (const job of jobs) inHand.add(job);
      return jobs;
    },
    finish: (job, outcome) => finishJob(db, job, outcome),
    release: async (job) => void inHand.delete(job),
    async close() {},
  };
}
