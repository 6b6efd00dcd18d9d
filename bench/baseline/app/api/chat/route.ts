import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { convertToModelMessages, createUIMessageStreamResponse, streamText, tool, toUIMessageStream } from "ai";
import { z } from "zod";

// The AI SDK's stock approval pattern: the client sends the history, and nothing is stored.

const model = createOpenAICompatible({ name: "scripted", baseURL: process.env.MODEL_BASE_URL ?? "" })("scripted");

const tools = {
  convert: tool({
    description: "Convert an amount from one currency to another.",
    inputSchema: z.object({ amount: z.number(), base: z.string(), quote: z.string() }),
    execute: async (input) => ({ ...input, rate: 35, converted: input.amount * 35 }),
  }),
};

export async function POST(request: Request): Promise<Response> {
  const messages = await convertToModelMessages((await request.json()).messages);
  const { stream } = streamText({ model, messages, tools, toolApproval: { convert: "user-approval" } });
  return createUIMessageStreamResponse({ stream: toUIMessageStream({ stream }) });
}
