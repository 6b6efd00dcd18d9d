import type { ConversationEvent } from "@/lib/agent/log/events";

/** What was seen from outside the servers, which is all that the audit goes by. */
export type Ledger = {
  conversations: ConversationLedger[];
  /** Each request that reached the tool, and whether the store held its approval at that moment. */
  runs: { ticket: string; wasApproved: boolean }[];
  kills: number;
};

export type ConversationLedger = {
  id: string;
  /** Each distinct event that a server showed, as JSON. */
  shown: Set<string>;
  isMessageAcknowledged: boolean;
  decisionsSent: number;
  /** The decisions that were answered with 200. */
  winners: { callId: string; decision: "approve" | "reject" }[];
  /** The longest that it was seen running with nothing new in its trace. */
  longestStallMs: number;
  serverErrors: number;
  /** Its trace once the run is over. Null if the conversation has gone. */
  stored: ConversationEvent[] | null;
};

export const stallLimitMs = 30_000;
