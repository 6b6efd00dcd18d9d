import { z } from "zod";
import { AppError } from "@/lib/errors";
import { type Extraction, unconfirmedIn } from "@/lib/extraction/extraction";
import { extractionSchema } from "@/lib/extraction/extraction-schema";
import type { ExtractionRequest } from "@/lib/extraction/extractions";
import { defineTool } from "@/lib/toolkit/define-tool";
import { BlockedError } from "@/lib/toolkit/run/blocked-error";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { findOrder } from "./find-order";

export type Extractor = { create(request: ExtractionRequest & { owner: string }): Promise<Extraction> };

const notFound = "None of your recent messages holds that order. Paste it again, or quote a few words of it.";

export function extractOrder(extractions: Extractor) {
  return defineTool({
    name: "extract_order",
    description: "Turn an order that the user pasted into checked JSON. It reads the message itself.",
    input: z.strictObject({
      containing: z.string().max(200).optional().describe("Only for an earlier order: a few exact words of it"),
    }),
    output: extractionSchema,
    // An answer and two repairs from a slow local model. Each request has its own, shorter timeout.
    timeoutMs: 15 * 60_000,
    readsMessages: true,
    summary({ containing }, { userMessages }) {
      const text = findOrder(userMessages, containing);
      return text ? `Extract the order from your message “${excerpt(text)}”` : `Extract an order. ${notFound}`;
    },
    forModel({ status, data, problems, evidence }) {
      const unconfirmed = unconfirmedIn({ evidence });
      return { status, data, problems, ...(unconfirmed.length > 0 && { unconfirmed }) };
    },
    usage: ({ usage }) => usage,
    async run({ containing }, { conversation, signal }) {
      const { id: conversationId, owner, model, userMessages } = conversation;
      const text = findOrder(userMessages, containing);
      if (!text) throw new Error(userMessages.length > 0 ? notFound : "There is no message to read an order from.");
      const request = { text, schema: "order", model, owner, conversationId, signal };
      return answered(await extractions.create(request).catch(blockAtSpendingCap));
    },
  });
}

/** An extraction that finds no order has done its work. One whose model gave no answer has not. */
function answered(extraction: Extraction): Extraction {
  const { data, checks, error, problems, usage } = extraction;
  if (data !== null || checks.parse === "passed") return extraction;
  throw new BlockedError(error?.code ?? "no_answer", problems.map(({ message }) => message).join(" "), usage);
}

function blockAtSpendingCap(error: unknown): never {
  throw AppError.is(error) && error.code === "rate_limited" ? new BlockedError(error.code, error.message) : error;
}

/** Both ends, since two e-mails often begin alike. */
function excerpt(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length <= 140 ? line : `${line.slice(0, 90)} … ${line.slice(-45)}`.toWellFormed();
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
