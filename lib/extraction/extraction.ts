import type { Issue } from "@/lib/errors";
import type { Edit } from "@/lib/json/apply-edit";
import type { Schema } from "@/lib/json/schema/schema";
import type { ModelReply, Retry, Unfinished, Usage } from "@/lib/models/model";
import type { ModelErrorCode } from "@/lib/models/model-error";
import type { Evidence, Problem } from "./findings";
import type { SchemaListing } from "./schemas/schema-library";

export type ExtractionStatus = "valid" | "needs_review" | "failed";

/** In the order in which they run. */
export const checkNames = ["parse", "schema", "evidence", "rules"] as const;

export type Checks = Record<(typeof checkNames)[number], "passed" | "failed" | "not_run">;

/** What the checks made of one answer. */
export type Verdict = {
  /** Null where the answer held none that fits. */
  data: unknown;
  evidence: Record<string, Evidence>;
  problems: Problem[];
  checks: Checks;
  /** What was mended without asking again. */
  notes: Issue[];
};

export type Attempt = Pick<Verdict, "problems" | "checks" | "notes"> & {
  /** The message that asked for this repair; null for the first attempt. */
  repairMessage: string | null;
  retries: (Retry & { at: string })[];
  reply: ModelReply;
  /** Whether the result is this attempt's. */
  kept: boolean;
};

/** A request that got no reply. It is always the last. */
export type FailedRequest = Pick<Attempt, "repairMessage" | "retries"> & {
  code: ModelErrorCode;
  unfinished?: Unfinished;
  message: string;
  startedAt: string;
  durationMs: number;
};

export type ExtractionResult = Verdict & {
  status: ExtractionStatus;
  text: string;
  /** Null where the source has no pages. */
  pages: number | null;
  attempts: number;
  /** Null where there was no schema to validate against. */
  validator: Schema["validator"] | null;
  model: string;
  usage: Usage;
  /** The system message. With the text and the attempts it gives every request's exact messages. */
  instructions: string;
  attemptLog: Attempt[];
  error: FailedRequest | null;
};

export type Extraction = ExtractionResult & {
  id: string;
  createdAt: string;
  /** The file's name, or whatever the caller called it. */
  name: string | null;
  /** As it was at the time, whatever has been saved under its name since. */
  schema: SchemaListing;
  strict: boolean;
  /** What the file reader had to say. */
  sourceNotes: string[];
  corrections: (Edit & { at: string; previous?: unknown })[];
  /** Pointers of the values that are a person's, as the data now stands. */
  corrected: string[];
  /** When a person signed it off. `status` still says what the checks found. */
  acceptedAt: string | null;
  revision: number;
};

export type ExtractionSummary = Pick<Extraction, "id" | "createdAt" | "status" | "acceptedAt" | "model"> & {
  title: string;
  schema: string;
  problems: number;
  /** How many values are unconfirmed. Absent where none is. */
  unconfirmed?: number;
};

/** Pointers of the values that nothing confirms. One that a person corrected has their word for it. */
export function unconfirmedIn({ evidence = {}, corrected = [] }: Partial<Pick<Extraction, "evidence" | "corrected">>) {
  const theirs = new Set(corrected);
  return Object.keys(evidence).filter((pointer) => evidence[pointer]?.unconfirmed && !theirs.has(pointer));
}

/** `attempt` and `retry` both void the text that was streamed before them. */
export type Progress =
  | { type: "attempt"; attempt: number; repairing: Problem[] }
  | { type: "delta"; text: string }
  | { type: "retry"; retry: Retry };

/** What `POST /api/extractions` streams. It ends with `result` or `error`. */
export type ExtractionEvent =
  | { type: "source"; text: string }
  | Exclude<Progress, { type: "delta" }>
  | { type: "partial"; data: unknown }
  | { type: "result"; extraction: Extraction }
  | { type: "error"; detail: string };
