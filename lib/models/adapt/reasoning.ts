// A model's reasoning comes with signatures that must go back to it unchanged, or not at all.

import { createHash } from "node:crypto";
import type { LanguageModelV4FunctionTool, LanguageModelV4Message, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { ReplyPart } from "../model";

/** Leaves out reasoning, and whatever else a provider attached to its earlier replies. */
export function withoutSignatures(prompt: LanguageModelV4Prompt): LanguageModelV4Prompt {
  return withoutReasoning(prompt).map((message) =>
    message.role === "assistant"
      ? { role: "assistant", content: message.content.map(({ providerOptions: _, ...part }) => part) }
      : message,
  );
}

export function withoutReasoning(prompt: LanguageModelV4Prompt): LanguageModelV4Prompt {
  return prompt.map((message) =>
    message.role === "assistant"
      ? { ...message, content: message.content.filter(({ type }) => type !== "reasoning") }
      : message,
  );
}

/**
 * Claude binds a thinking block to the system prompt, the tools and the messages before it, and refuses the whole
 * request if any has changed since. So each block is stamped with a digest of those, and goes back only while the
 * digest still matches. `digest` is the stamp for the reply to this prompt.
 */
export function withoutStaleThinking(prompt: LanguageModelV4Prompt, tools: LanguageModelV4FunctionTool[]) {
  const prefix = createHash("sha256").update(JSON.stringify(tools));
  const digest = () => prefix.copy().digest("base64url");
  let dropped = 0;

  function current(message: LanguageModelV4Message): LanguageModelV4Message {
    if (message.role !== "assistant") return message;
    const content = message.content.filter(
      ({ type, providerOptions }) => type !== "reasoning" || providerOptions?.countersign?.boundTo === digest(),
    );
    dropped += message.content.length - content.length;
    return { ...message, content };
  }

  const kept = prompt.map((message) => {
    const sent = current(message);
    prefix.update(JSON.stringify(sent));
    return sent;
  });
  return { prompt: kept, digest: digest(), dropped };
}

export function stampThinking(part: ReplyPart, boundTo: string): ReplyPart {
  if (part.type !== "reasoning") return part;
  return { ...part, providerMetadata: { ...part.providerMetadata, countersign: { boundTo } } };
}
