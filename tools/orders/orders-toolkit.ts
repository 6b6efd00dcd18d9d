import { z } from "zod";
import type { Extraction } from "@/lib/extraction/extraction";
import { extractionSchema } from "@/lib/extraction/extraction-schema";
import type { ExtractionRequest } from "@/lib/extraction/extractions";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { findOrderMessage } from "./find-order-message";

export type Extractor = { create(request: ExtractionRequest & { owner: string }): Promise<Extraction> };

export function extractOrder(extractions: Extractor) {
  return defineTool({
    name: "extract_order",
    description:
      "Turn the order in the user's message into checked JSON. It reads the message itself, so it takes no arguments.",
    input: z.strictObject({}),
    output: extractionSchema,
    // An answer and two repairs from a slow local model. Each request has its own, shorter timeout.
    timeoutMs: 15 * 60_000,
    summary: () => "Extract the order from your message",
    forModel: ({ status, data, problems }) => ({ status, data, problems }),
    usage: ({ usage }) => usage,
    run(_input, { conversation, signal }) {
      const text = findOrderMessage(conversation.userMessages);
      if (!text) throw new Error("There is no message to read an order from.");
      const { id: conversationId, owner, model } = conversation;
      return extractions.create({ text, schema: "order", model, owner, conversationId, signal });
    },
  });
}

export function ordersToolkit(extractions: Extractor) {
  return defineToolkit({
    name: "orders",
    description: "Orders pasted into the chat, as checked JSON.",
    instructions:
      "When the user pastes an order, call extract_order. They see its JSON, so do not repeat it; mention any problems.",
    tools: [extractOrder(extractions)],
  });
}
