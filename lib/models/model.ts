import type {
  JSONObject,
  LanguageModelV4FunctionTool,
  LanguageModelV4Prompt,
  SharedV4ProviderMetadata,
} from "@ai-sdk/provider";
import type { Issue } from "@/lib/errors";
import type { JsonSchema } from "@/lib/json/schema/schema";

/** A configured model. It holds its key in a closure, so nothing that is stored or sent on can carry it. */
export type Model = {
  /** `provider/model`, or `offline`. */
  id: string;
  label: string;
  contextTokens: number;
  /** False for the offline engine, which takes a prompt of any length, invents nothing and never varies its answer. */
  isGenerative: boolean;
  /** One reply, after any retries. Throws a `ModelError`, or the signal's reason when it is aborted. */
  request(request: ModelRequest): Promise<ModelReply>;
};

export type ModelRequest = {
  prompt: LanguageModelV4Prompt;
  temperature: number;
  /** Never together with `output`: several providers cannot do both in one request. */
  tools?: LanguageModelV4FunctionTool[];
  /** Asks for JSON. Without a schema, any object will do. */
  output?: { name: string; schema?: JsonSchema };
  /** The document that the prompt quotes, with its layout. Only the offline engine reads it; no provider is sent it. */
  document?: JSONObject;
  signal?: AbortSignal;
  /** Gets the reply's text as it comes. Text that may turn out to be something else is only in the reply. */
  onText?(delta: string): void;
  /** Called before the request is sent again; any text streamed so far is void. */
  onRetry?(retry: Retry): void | Promise<void>;
};

/** A wait after a fault, or a change to the request. `unfinished` is the attempt before, if it broke off. */
export type Retry = { kind: "fault" | "step_down"; reason: string; waitMs: number; unfinished?: Unfinished };

/** A request that was stopped or broke off. Providers charge for one, and never say how much. */
export type Unfinished = { startedAt: string; durationMs: number };

export type OutputMode = "json_schema" | "json_object" | "prompt";

export type ReplyPart = { providerMetadata?: SharedV4ProviderMetadata } & (
  | { type: "text"; text: string }
  | { type: "reasoning"; text: string }
  | { type: "tool-call"; providerCallId: string; tool: string; rawArguments: string }
);

/** Plain JSON, stored in the trace as it is. */
export type ModelReply = {
  model: string;
  parts: ReplyPart[];
  /** `malformed`: the provider threw the generation away, as Groq does with `tool_use_failed`. */
  finish: "stop" | "tool_calls" | "length" | "refusal" | "malformed";
  /** The provider's own words on a refusal or a malformed generation, or why a reply was cut short here. */
  finishDetail?: string;
  /** When the attempt that answered was sent. */
  startedAt: string;
  durationMs: number;
  firstTokenMs: number | null;
  usage: Usage;
  /** Only where JSON was asked for: how it was asked for, and the schema and messages as sent. */
  structured?: { mode: OutputMode; schema?: JsonSchema; addedInstructions?: string };
  /** How the request was changed for this provider, beyond its protocol. */
  adaptations?: string[];
  /** Values that the offline engine is unsure of, or cannot read without a language model. */
  doubts?: Issue[];
};

/** `null` is unknown, which is not the same as zero. */
export type Usage = { inputTokens: number | null; outputTokens: number | null; costUsd: number | null };

export const unknownUsage: Usage = { inputTokens: null, outputTokens: null, costUsd: null };

export function textOf(parts: readonly ReplyPart[]): string {
  return parts.map((part) => (part.type === "text" ? part.text : "")).join("");
}

/** One unknown part makes its sum unknown: a partial total would pass for the whole. */
export function sumUsage(usages: readonly Usage[]): Usage {
  const sum = (field: keyof Usage) =>
    usages.reduce<number | null>(
      (total, { [field]: part }) => (total === null || part === null ? null : total + part),
      0,
    );
  return { inputTokens: sum("inputTokens"), outputTokens: sum("outputTokens"), costUsd: sum("costUsd") };
}
