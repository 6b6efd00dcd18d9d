import type { LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import type { Person } from "@/lib/accounts/person";
import type { Issue } from "@/lib/errors";
import type { JsonSchema, Schema } from "@/lib/json/schema/schema";
import type { Usage } from "@/lib/models/model";
import type { CallState } from "@/lib/store/tables/conversations";
import type { Question, ToolNote } from "@/lib/toolkit/tool";

// A tool call is proposed, then decided, and then has a result. Each of the three is an event in a log.

export type { CallState };

/** A call as the API gives it. */
export type Call = {
  id: string;
  tool: string;
  state: CallState;
  /** What runs: the edit, if there was one. */
  input: unknown;
  proposedInput: unknown;
  output?: unknown;
  error?: string;
};

export type CallEvent =
  ({ type: "proposal" } & Proposal) | ({ type: "decision" } & Decision) | ({ type: "result" } & Result);

/** An event's place in its log. */
export type Logged = { seq: number; at: string };

/** A call as it is rebuilt from its events. */
export type ToolCall = {
  state: CallState;
  /** What runs: the edit, if there was one. */
  input: unknown;
  proposal: Proposal & Logged;
  decision?: Decision & Logged;
  result?: Result & Logged;
};

export type Proposal = {
  callId: string;
  tool: string;
  /** This and `fingerprint` identify the tool as it was when the card was made. */
  toolkit: string;
  fingerprint: string;
  input: unknown;
  /** Absent when a person proposed the call. */
  rawArguments?: string;
  coercions: Issue[];
  summary: string;
  inputSchema: JsonSchema;
  question?: Question;
  claimsReadOnly?: boolean;
  readsMessages?: boolean;
  /** Whether the tool spends on a model of its own. */
  asksModel?: boolean;
  /** The rule that insists on asking, where one does. */
  askedBy?: string;
};

export type Decision = {
  callId: string;
  decision: "approve" | "reject";
  summary: string;
  /** Who decided: a person, or else a rule. */
  by?: Pick<Person, "id" | "email">;
  rule?: string;
  /** Present when the person edited the arguments. */
  input?: unknown;
  reason?: string;
  answer?: string;
  always?: "conversation" | "everywhere";
};

export type Result = {
  callId: string;
  state: Exclude<CallState, "proposed" | "running">;
  output?: unknown;
  error?: string;
  /** Exactly what the model is told of the call. The name is part of the released API. */
  told: LanguageModelV4ToolResultOutput;
  validator?: Schema["validator"];
  note?: ToolNote;
  durationMs?: number;
  /** The errors of attempts that were retried. */
  retried?: string[];
  cached?: boolean;
  lookup?: boolean;
  endsTurn?: boolean;
  /** The code of a mendable fault that kept the tool from its work. Retry runs such a call again. */
  blockedBy?: string;
  usage?: Usage;
};
