import type { LanguageModelV4Prompt } from "@ai-sdk/provider";

export type Step = { text: string } | { calls: { tool: string; input: Record<string, unknown> }[] };

export function nextStep(_: { prompt: LanguageModelV4Prompt; offered: Set<string>; now: Date }): Step {
  return { text: "I did not understand that." };
}
