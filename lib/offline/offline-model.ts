import type {
  LanguageModelV4,
  LanguageModelV4CallOptions,
  LanguageModelV4GenerateResult,
  LanguageModelV4StreamPart,
} from "@ai-sdk/provider";
import type { CarriedDocument } from "@/lib/documents/stored-layout";
import { withExactNumbersAsText } from "@/lib/json/exact-number";
import { limits } from "@/lib/limits";
import { inWorker } from "@/lib/pool/in-worker";
import type { Task } from "@/lib/pool/task";

/** Rules behind the language-model interface, so that nothing above it has a special case for being offline. */
export const offlineModel: LanguageModelV4 = {
  specificationVersion: "v4",
  provider: "offline",
  modelId: "offline",
  supportedUrls: {},
  doGenerate: generate,
  async doStream(options) {
    const parts = [...toStreamParts(await generate(options))];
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

type Question = Pick<LanguageModelV4CallOptions, "prompt" | "responseFormat"> & {
  offered: Set<string>;
  now: Date;
  document?: CarriedDocument;
};

export const offlineAnswerTask: Task<Question, LanguageModelV4GenerateResult> = {
  name: "Reading by rules",
  seconds: limits.checkingSeconds,
  run: answer,
};

/** A chat in which a person has written no more than this is answered in less time than it would wait for a worker. */
const lightCharacters = 2000;

async function generate(options: LanguageModelV4CallOptions): Promise<LanguageModelV4GenerateResult> {
  const { prompt, responseFormat, tools = [], toolChoice, abortSignal, providerOptions } = options;
  abortSignal?.throwIfAborted();
  const offered = new Set(toolChoice?.type === "none" ? [] : tools.map(({ name }) => name));
  const document = providerOptions?.offline?.document as CarriedDocument | undefined;
  const question = { prompt, responseFormat, offered, now: new Date(), document };
  const written = JSON.stringify(prompt.flatMap(({ role, content }) => (role === "user" ? content : [])));
  const isLight = responseFormat?.type !== "json" && written.length <= lightCharacters;
  if (isLight) return answer(question);
  return inWorker(offlineAnswerTask, { ...question, prompt: withExactNumbersAsText(prompt) as typeof prompt });
}

/** The word lists are large, so a thread loads only those of the half that it uses. */
async function answer({
  prompt,
  responseFormat,
  offered,
  now,
  document,
}: Question): Promise<LanguageModelV4GenerateResult> {
  const stopped = { finishReason: { unified: "stop", raw: undefined }, usage } as const;

  if (responseFormat?.type === "json") {
    const source = prompt.find((message) => message.role === "user")?.content ?? [];
    const text = source.map((part) => (part.type === "text" ? part.text : "")).join("");
    const { readOffline } = await import("./extraction/read-offline");
    const { data, doubts } = readOffline({
      text,
      document,
      name: responseFormat.name ?? "any",
      schema: responseFormat.schema,
    });
    const content = [{ type: "text", text: JSON.stringify(data) } as const];
    return { ...stopped, content, providerMetadata: { offline: { doubts } }, warnings: [] };
  }

  const { nextStep } = await import("./chat/next-step");
  const step = nextStep({ prompt, offered, now });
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
