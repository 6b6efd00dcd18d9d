import { hash } from "node:crypto";
import type { LanguageModelV4Prompt } from "@ai-sdk/provider";

/** Nine letters and digits. Mistral takes no other form, and every other server takes this one too. */
export function portableCallId(id: string): string {
  return hash("sha256", id, "base64url").replace(/[_-]/g, "").slice(0, 9);
}

export function withPortableCallIds(prompt: LanguageModelV4Prompt): LanguageModelV4Prompt {
  const renamed = <Part extends object>(part: Part): Part =>
    "toolCallId" in part ? { ...part, toolCallId: portableCallId(String(part.toolCallId)) } : part;
  return prompt.map((message) => {
    if (message.role === "assistant") return { ...message, content: message.content.map(renamed) };
    return message.role === "tool" ? { ...message, content: message.content.map(renamed) } : message;
  });
}
