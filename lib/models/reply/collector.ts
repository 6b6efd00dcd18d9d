import type { LanguageModelV4StreamPart, SharedV4ProviderMetadata } from "@ai-sdk/provider";
import type { ReplyPart } from "../model";

type Block = Extract<ReplyPart, { text: string }>;

/** Gathers stream parts into a reply's parts, in order, each with the metadata that must go back with it. */
export function createCollector() {
  const parts: ReplyPart[] = [];
  const open = new Map<string, Block>();

  function extend(
    type: "text" | "reasoning",
    part: { id: string; delta?: string; providerMetadata?: SharedV4ProviderMetadata },
  ) {
    const key = `${type}:${part.id}`;
    const block: Block = open.get(key) ?? { type, text: "" };
    if (!open.has(key)) parts.push(block);
    open.set(key, block);
    block.text += part.delta ?? "";
    // A signature may come with the start, a delta or the end.
    for (const [provider, fields] of Object.entries(part.providerMetadata ?? {})) {
      block.providerMetadata = {
        ...block.providerMetadata,
        [provider]: { ...block.providerMetadata?.[provider], ...fields },
      };
    }
  }

  function add(part: LanguageModelV4StreamPart) {
    switch (part.type) {
      case "text-start":
      case "text-delta":
      case "text-end":
        return extend("text", part);
      case "reasoning-start":
      case "reasoning-delta":
      case "reasoning-end":
        return extend("reasoning", part);
      case "tool-call":
        parts.push({
          type: "tool-call",
          providerCallId: part.toolCallId,
          tool: part.toolName,
          rawArguments: part.input.trim() ? part.input : "{}",
          ...(part.providerMetadata && { providerMetadata: part.providerMetadata }),
        });
    }
  }

  return { parts, add };
}
