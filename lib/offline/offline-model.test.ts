import type { LanguageModelV4CallOptions, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { expect, test } from "vitest";
import { readOffline } from "./extraction/read-offline";
import { offlineModel } from "./offline-model";

const user = (text: string) => ({ role: "user" as const, content: [{ type: "text" as const, text }] });
const tools = [{ type: "function" as const, name: "convert", inputSchema: {} }];

async function stream(options: LanguageModelV4CallOptions): Promise<LanguageModelV4StreamPart[]> {
  return Array.fromAsync((await offlineModel.doStream(options)).stream);
}

test("streams parallel calls, each with its own id", async () => {
  const parts = await stream({ prompt: [user("8 CHF to SEK and NOK")], tools });
  const calls = parts.filter((part) => part.type === "tool-call");
  expect(calls.map(({ input }) => JSON.parse(input).quote)).toEqual(["SEK", "NOK"]);
  expect(new Set(calls.map(({ toolCallId }) => toolCallId)).size).toBe(2);
  expect(parts.at(-1)).toMatchObject({ type: "finish", finishReason: { unified: "tool-calls" } });
});

test("streams the text that it would generate", async () => {
  const prompt = [user("help")];
  const text = (await stream({ prompt })).map((part) => (part.type === "text-delta" ? part.delta : "")).join("");
  expect(text).toContain("rules, not a language model");
  expect((await offlineModel.doGenerate({ prompt })).content).toEqual([{ type: "text", text }]);
});

test("makes no call when told to make none", async () => {
  const { content } = await offlineModel.doGenerate({
    prompt: [user("8 CHF to SEK")],
    tools,
    toolChoice: { type: "none" },
  });
  expect(content).toEqual([{ type: "text", text: expect.stringContaining("not available") }]);
});

test("answers a request for JSON from the first user message, with the reader's doubts", async () => {
  const text = "Order B-7: 3x Candle ($4 each). Total $12.";
  const { data, doubts } = readOffline({ text, name: "order", schema: undefined });
  const reply = await offlineModel.doGenerate({
    prompt: [user(text), user("Try again.")],
    responseFormat: { type: "json", name: "order" },
  });
  expect(data).toMatchObject({ total: 12 });
  expect(reply).toMatchObject({ content: [{ text: JSON.stringify(data) }], providerMetadata: { offline: { doubts } } });
});
