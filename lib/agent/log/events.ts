import type { LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import type { CallEvent, Logged } from "@/lib/approvals/call";
import type { Extraction } from "@/lib/extraction/extraction";
import type { ModelReply, Retry, Unfinished } from "@/lib/models/model";

/** All that happens in a conversation. The chat, the model's history and the trace are three views of these. */
export type EventBody =
  | ({ type: "message" } & Message)
  /** `text` is what the attempt before had streamed. */
  | ({ type: "retry"; text?: string } & Retry)
  | ({ type: "reply" } & Reply)
  | CallEvent
  | ({ type: "answer" } & Answer)
  | ({ type: "failure" } & Failure)
  | { type: "resume" };

export type ConversationEvent = Logged & { turn: number } & EventBody;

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

export type Answer = {
  text: string;
  results: unknown[];
  ended: "answered" | "step_limit" | "stopped" | "cut_off" | "refused" | "by_tool" | "after_rejection";
  unverified: UnverifiedNumber[];
  /** The answer in the conversation's own schema, checked against the tool results. */
  structured?: Pick<Extraction, "id" | "status" | "data" | "problems" | "validator" | "usage" | "attempts">;
  /** Why there is none, although the conversation has a schema. */
  unstructuredBecause?: string;
  /** The model request that Stop ended. */
  unfinished?: Unfinished;
};

/** `text` is what the model had written by then, and `unfinished` its request, if that broke off. */
export type Failure = { code: string; message: string } & Partial<Pick<Answer, "text" | "unverified" | "unfinished">>;

/** A number in the model's prose that no tool result or user message accounts for. */
export type UnverifiedNumber = { text: string; start: number; end: number };
