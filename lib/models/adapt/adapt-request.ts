import { hash } from "node:crypto";
import type { LanguageModelV4FunctionTool, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Endpoint } from "../endpoint";
import { isClaude, isGemini3OrLater } from "../families";
import type { Refusals } from "../request/step-down";
import { type Aliases, withAliases } from "./argument-names";
import { withPortableCallIds } from "./call-ids";
import { withCallsAsText } from "./calls-as-text";
import { withoutReasoning, withoutSignatures, withoutStaleThinking } from "./reasoning";
import { withReasoningDetails } from "./reasoning-details";
import { adaptTools } from "./tool-schemas";

/** A conversation and its tools, in the form that one server takes. */
export type Adapted = {
  prompt: LanguageModelV4Prompt;
  tools: LanguageModelV4FunctionTool[];
  aliases: Aliases;
  /** The key under which a server's refusal of this set of tools is remembered. */
  toolsKey: string;
  /** What the reply's thinking will be bound to, where the model binds it. */
  thinkingDigest?: string;
  /** The changes that the trace must name, because its messages and tools do not show them. */
  notes: string[];
};

type Given = Pick<Adapted, "prompt" | "tools"> & { endpoint: Endpoint; refusals: Refusals };

export function adaptRequest({ endpoint, refusals, ...given }: Given): Adapted {
  const { provider, providerName, modelName } = endpoint;
  if (provider.wire === "offline") return { ...given, aliases: new Map(), toolsKey: "", notes: [] };

  const asClaude = provider.wire === "anthropic" || isClaude(modelName);
  const toolsKey = `tools:${hash("sha1", given.tools.map(({ name }) => name).join())}`;
  const rules = { plainNames: asClaude, inline: providerName === "ollama", bare: refusals.has(toolsKey) };
  const { tools, aliases } = adaptTools(given.tools, rules);
  const notes = [...aliases].map(([tool, names]) => {
    return `Arguments of ${tool} went by other names: ${[...names].map((pair) => pair.join(" as ")).join(", ")}.`;
  });

  let prompt = withAliases(wellFormed(given.prompt), aliases);
  if (refusals.has("reasoning")) prompt = withoutReasoning(prompt);
  if (refusals.has("signatures")) prompt = withoutSignatures(prompt);
  if (refusals.has("call-ids")) prompt = withPortableCallIds(prompt);
  if (refusals.has("calls")) prompt = withCallsAsText(prompt);

  const bound = asClaude ? withoutStaleThinking(prompt, tools) : undefined;
  if (bound?.dropped) notes.push("Earlier thinking was left out, because the instructions, tools or messages changed.");
  prompt = bound?.prompt ?? prompt;
  if (provider.wire === "chat" || provider.wire === "responses") {
    prompt = withReasoningDetails(prompt, providerName === "openrouter" && isGemini3OrLater(modelName));
  }
  return { prompt, tools, aliases, toolsKey, thinkingDigest: bound?.digest, notes };
}

/** Stop can cut an emoji in half, and servers refuse half of one as invalid JSON. */
function wellFormed(prompt: LanguageModelV4Prompt): LanguageModelV4Prompt {
  const mended = <Part extends { type: string }>(part: Part): Part =>
    part.type === "text" && "text" in part ? { ...part, text: String(part.text).toWellFormed() } : part;
  return prompt.map((message) => {
    if (message.role === "assistant") return { ...message, content: message.content.map(mended) };
    return message.role === "user" ? { ...message, content: message.content.map(mended) } : message;
  });
}
