import type { LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import type { Person } from "@/lib/accounts/person";
import type { Issue } from "@/lib/errors";
import type { Extraction } from "@/lib/extraction/extraction";
import type { JsonSchema, Schema } from "@/lib/json/schema";
import type { ModelReply, Retry, Usage } from "@/lib/models/model";
import type { Question, ToolNote } from "@/lib/toolkit/tool";
import type { CallState } from "./conversation";

/** All that happens in a conversation. The chat, the model's history and the trace are three views of these. */
export type EventBody =
  | ({ type: "message" } & Message)
  | ({ type: "retry" } & Retry)
  | ({ type: "reply" } & Reply)
  | ({ type: "proposal" } & Proposal)
  | ({ type: "decision" } & Decision)
  | ({ type: "result" } & Result)
  | ({ type: "answer" } & Answer)
  | ({ type: "failure" } & Failure)
  | { type: "resume" };

export type ConversationEvent = { seq: number; at: string; turn: number } & EventBody;

export type EventOf<Type extends EventBody["type"]> = Extract<ConversationEvent, { type: Type }>;

/** `trial` marks a turn in which a person calls a tool themselves, with no model. */
type Message = { text: string; trial?: true };

export type Reply = {
  reply: ModelReply;
  /** The request is rebuilt from these. A copy of each would make storage grow with the square of the length. */
  request: { setup: string; fromSeq: number; throughSeq: number; droppedTurns: number };
  /** One for each tool call in the reply. `told` is the result of a call that never became a card. */
  calls: { callId: string; input: unknown; told?: LanguageModelV4ToolResultOutput }[];
  /** Why the reply was sent back for repair. Such a reply is in the trace, but not in the chat or the later history. */
  problems?: string[];
  /** Tools whose full schemas the model asked to see. */
  picked?: string[];
  unverified: UnverifiedNumber[];
};

export type Proposal = {
  callId: string;
  tool: string;
  /** The tool as it was when the card was made. */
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
  /** Exactly what the model is given. */
  told: LanguageModelV4ToolResultOutput;
  validator?: Schema["validator"];
  note?: ToolNote;
  durationMs?: number;
  /** The errors of attempts that were retried. */
  retried?: string[];
  cached?: boolean;
  lookup?: boolean;
  endsTurn?: boolean;
  usage?: Usage;
};

export type Answer = {
  text: string;
  results: unknown[];
  ended: "answered" | "step_limit" | "stopped" | "cut_off" | "refused" | "by_tool" | "after_rejection";
  unverified: UnverifiedNumber[];
  /** The answer in the conversation's own schema, checked against the tool results. */
  structured?: Pick<Extraction, "id" | "status" | "data" | "problems" | "validator" | "usage" | "attempts">;
  /** Why there is none, although the conversation has a schema. */
  unstructuredBecause?: string;
};

export type Failure = { code: string; message: string };

/** A number in the model's prose that no tool result or user message accounts for. */
export type UnverifiedNumber = { text: string; start: number; end: number };
