// OpenRouter, and the gateways that follow it, carry a model's signatures in a message's `reasoning_details`. The AI
// SDK's package knows no such field, so it is read from the response and put back into the request here.

import type { MetadataExtractor } from "@ai-sdk/openai-compatible";
import type { JSONObject, LanguageModelV4Prompt, SharedV4ProviderMetadata } from "@ai-sdk/provider";
import { isObject } from "@/lib/json/value";

/** Gives the details as the metadata of a reply's ending. */
export const reasoningDetailsExtractor: MetadataExtractor = {
  extractMetadata: async ({ parsedBody }) => toMetadata(detailsIn(parsedBody, "message")),
  createStreamExtractor() {
    const details: JSONObject[] = [];
    return {
      processChunk(chunk) {
        for (const piece of detailsIn(chunk, "delta")) addPiece(details, piece);
      },
      buildMetadata: () => toMetadata(details),
    };
  },
};

function detailsIn(body: unknown, field: "message" | "delta"): JSONObject[] {
  const choice: unknown = isObject(body) && Array.isArray(body.choices) && body.choices[0];
  const details = isObject(choice) && isObject(choice[field]) && choice[field].reasoning_details;
  return Array.isArray(details) ? details.filter((detail): detail is JSONObject => isObject(detail)) : [];
}

function toMetadata(details: JSONObject[]): SharedV4ProviderMetadata | undefined {
  return details.length > 0 ? { gateway: { reasoningDetails: details } } : undefined;
}

/** A stream sends one block's text in pieces, and then its signature, which fits only the whole text. */
function addPiece(details: JSONObject[], piece: JSONObject): void {
  const last = details.at(-1);
  const field = piece.type === "reasoning.summary" ? "summary" : "text";
  const continues = last && last.type === piece.type && last.index === piece.index && !last.signature;
  if (!continues || piece.type === "reasoning.encrypted") return void details.push({ ...piece });
  const given = Object.fromEntries(Object.entries(piece).filter(([, value]) => value !== null));
  Object.assign(last, given, { [field]: `${last[field] ?? ""}${piece[field] ?? ""}` });
}

/** With `signCalls`, a call that Gemini did not make gets the stand-in signature that Google documents for that. */
export function withReasoningDetails(prompt: LanguageModelV4Prompt, signCalls: boolean): LanguageModelV4Prompt {
  return prompt.map((message) => {
    if (message.role !== "assistant") return message;
    const own = message.content.flatMap(({ providerOptions }) => providerOptions?.gateway?.reasoningDetails ?? []);
    const call = signCalls ? message.content.find((part) => part.type === "tool-call") : undefined;
    const details = own.length === 0 && call ? [standIn(call.toolCallId)] : own;
    return details.length > 0
      ? { ...message, providerOptions: { openaiCompatible: { reasoning_details: details } } }
      : message;
  });
}

function standIn(id: string): JSONObject {
  return { type: "reasoning.encrypted", data: "skip_thought_signature_validator", format: "google-gemini-v1", id };
}
