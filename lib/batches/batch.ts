/** In the order of a batch's table: what needs a person comes first. */
export const documentStatuses = [
  "needs_review",
  "failed",
  "queued",
  "cancelled",
  "accepted",
  "valid",
  "deleted",
] as const;

/** An extraction's status once there is one; `accepted` if a person has signed off what needed review. */
export type DocumentStatus = (typeof documentStatuses)[number];

export type Batch = {
  id: string;
  name: string;
  schema: string;
  model: string;
  createdAt: string;
  status: "running" | "finished" | "cancelled";
  total: number;
  counts: Record<DocumentStatus, number>;
  /** Failed and cancelled documents, less those that could not be read. */
  retryable: number;
};

export type BatchDocument = {
  /** Its place in the upload, from 1. */
  position: number;
  name: string;
  status: DocumentStatus;
  /** Null until there is one. */
  extractionId: string | null;
  data: unknown;
  problems: { pointer: string; message: string }[];
  /** How many of its values are unconfirmed. Absent where none is. */
  unconfirmed?: number;
  notes: string[];
};

/** A document as it was uploaded: its text and a file's packed layout, or why there is none. */
export type NewDocument = { name: string; notes?: string[] } & ({ text: string; layout?: string } | { error: string });
