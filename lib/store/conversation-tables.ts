import type { CallState, Status } from "@/lib/agent/conversation";

export type ConversationTables = {
  conversations: {
    id: string;
    title: string | null;
    /** JSON: `ConversationOptions`. */
    options: string;
    status: Status;
    epoch: number;
    turn: number;
    turn_seq: number;
    last_seq: number;
    created_at: string;
    updated_at: string;
  };
  events: { conversation_id: string; seq: number; event: string };
  /** The row that racing decisions compete for. What was decided and what came back are in the events that it names. */
  calls: {
    id: string;
    conversation_id: string;
    seq: number;
    tool: string;
    state: CallState;
    proposed_input: string;
    input: string;
    decision_seq: number | null;
    decided_at: string | null;
    result_seq: number | null;
    duration_ms: number | null;
  };
  /** System prompts and tool definitions by their hash, stored once however many requests used them. */
  setups: { hash: string; setup: string };
  permissions: { id: string; tool: string; fingerprint: string; conversation_id: string | null; created_at: string };
};
