export type Status = "idle" | "running" | "awaiting_approval" | "failed";

/** `proposed → running → succeeded | failed | interrupted`, or `proposed → rejected | superseded`. */
export type CallState = "proposed" | "running" | "succeeded" | "failed" | "interrupted" | "rejected" | "superseded";

export type ConversationTables = {
  conversations: {
    id: string;
    owner: string;
    title: string | null;
    /** JSON: `ConversationOptions`. */
    options: string;
    status: Status;
    runner: string | null;
    epoch: number;
    turn: number;
    turn_seq: number;
    last_seq: number;
    created_at: string;
    updated_at: string;
  };
  events: { conversation_id: string; seq: number; event: string };
  /** The text so far of a reply that is being written, as a JSON string. */
  drafts: { conversation_id: string; after_seq: number; text: string };
  /** The row that racing decisions compete for. What was decided and what came back are in the events that it names. */
  calls: {
    id: string;
    owner: string;
    conversation_id: string;
    seq: number;
    tool: string;
    state: CallState;
    proposed_input: string;
    input: string;
    /** The instance that claimed it. */
    runner: string | null;
    decision_seq: number | null;
    decided_at: string | null;
    result_seq: number | null;
    duration_ms: number | null;
  };
  /** The servers that are running. Each raises its `beat` every few seconds, and the others count its `silences`. */
  instances: { id: string; beat: number; silences: number; pid: number };
  /** System prompts and tool definitions by their hash, stored once however many requests used them. */
  setups: { hash: string; setup: string };
  permissions: {
    id: string;
    owner: string;
    tool: string;
    fingerprint: string;
    conversation_id: string | null;
    created_at: string;
  };
};
