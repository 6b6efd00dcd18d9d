import type {
  LanguageModelV4,
  LanguageModelV4CallOptions,
  LanguageModelV4GenerateResult,
  LanguageModelV4StreamPart,
} from "@ai-sdk/provider";
import { nextStep } from "./chat/next-step";
import { readOffline } from "./extraction/read-offline";

/** Rules behind the language-model interface, so that nothing above it has a special case for being offline. */
export const offlineModel: LanguageModelV4 = {
  specificationVersion: "v4",
  provider: "offline",
  modelId: "offline",
  supportedUrls: {},
  doGenerate: async (options) => generate(options),
  async doStream(options) {
    const parts = [...toStreamParts(generate(options))];
    return {
      stream: new ReadableStream({
        start(controller) {
          for (const part of parts) controller.enqueue(part);
          controller.close();
        },
      }),
    };
  },
};

// Rules read and write no tokens.
const usage = {
  inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 0, text: 0, reasoning: 0 },
};

function generate(options: LanguageModelV4CallOptions): LanguageModelV4GenerateResult {
  const { prompt, responseFormat, tools = [], toolChoice, abortSignal } = options;
  abortSignal?.throwIfAborted();
  const stopped = { finishReason: { unified: "stop", raw: undefined }, usage } as const;

  if (responseFormat?.type === "json") {
    const source = prompt.find((message) => message.role === "user")?.content ?? [];
    const text = source.map((part) => (part.type === "text" ? part.text : "")).join("");
    const { data, doubts } = readOffline({ text, name: responseFormat.name ?? "any", schema: responseFormat.schema });
    const content = [{ type: "text", text: JSON.stringify(data) } as const];
    return { ...stopped, content, providerMetadata: { offline: { doubts } }, warnings: [] };
  }

  const offered = new Set(toolChoice?.type === "none" ? [] : tools.map(({ name }) => name));
  const step = nextStep({ prompt, offered, now: new Date() });
  if ("text" in step) return { ...stopped, content: [{ type: "text", text: step.text }], warnings: [] };
  return {
    content: step.calls.map(({ tool, input }, at) => ({
      type: "tool-call",
      toolCallId: `offline_${prompt.length}_${at}`,
      toolName: tool,
      input: JSON.stringify(input),
    })),
    finishReason: { unified: "tool-calls", raw: undefined },
    usage,
    warnings: [],
  };
}

function* toStreamParts(result: LanguageModelV4GenerateResult): Generator<LanguageModelV4StreamPart> {
  const { content, finishReason, providerMetadata, warnings } = result;
  yield { type: "stream-start", warnings };
  for (const part of content) {
    if (part.type === "tool-call") yield part;
    if (part.type !== "text") continue;
    yield { type: "text-start", id: "text" };
    for (const delta of part.text.split(/(?<=\n)/)) yield { type: "text-delta", id: "text", delta };
    yield { type: "text-end", id: "text" };
  }
  yield { type: "finish", finishReason, usage, providerMetadata };
}
