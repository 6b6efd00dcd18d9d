import type { LanguageModelV4CallOptions, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Endpoint } from "../endpoint";
import type { ModelRequest } from "../model";
import type { Wire } from "../providers";
import { type OutputPlan, planOutput } from "../structured/plan-output";
import type { Extra, Refusals } from "./step-down";

/** One attempt, as it will be sent. */
export type Plan = {
  wire: Wire;
  stream: boolean;
  /** The dispensable parts that this attempt uses. */
  extras: Set<Extra>;
  options: LanguageModelV4CallOptions;
  output: OutputPlan | undefined;
};

type Given = { endpoint: Endpoint; request: ModelRequest; refusals: Refusals };

/** The most that the table allows, less whatever this server has refused. */
export function planRequest({ endpoint, request, refusals }: Given): Plan {
  const { provider, providerName, modelName, redirected } = endpoint;
  const output = request.output && planOutput({ endpoint, output: request.output, refusals });
  // Nearly every server that stands in for OpenAI has Chat Completions; few have Responses.
  const standsIn = provider.wire === "responses" && redirected && !refusals.has("stand-in");
  const wire = standsIn ? "chat" : provider.wire;

  const wanted: Record<Extra, boolean> = {
    temperature: provider.takesTemperature(modelName),
    store: standsIn,
    stream_options: wire === "chat",
    reasoning: wire === "chat" || wire === "groq",
    stream: !output?.format,
    "stream-json": output?.format !== undefined && provider.streamsJson,
    "stand-in": standsIn,
  };
  const extras = new Set((Object.keys(wanted) as Extra[]).filter((extra) => wanted[extra] && !refusals.has(extra)));
  const prompt = wanted.reasoning && !extras.has("reasoning") ? withoutReasoning(request.prompt) : request.prompt;

  const strictJsonSchema = output?.strict ?? false;
  return {
    wire,
    stream: extras.has("stream") || extras.has("stream-json"),
    extras,
    output,
    options: {
      prompt: output?.instructions ? withInstructions(prompt, output.instructions) : prompt,
      temperature: extras.has("temperature") ? request.temperature : undefined,
      tools: request.tools?.length ? request.tools : undefined,
      responseFormat: output?.format,
      providerOptions: {
        openai: { strictJsonSchema, store: false },
        groq: { strictJsonSchema },
        compatible: {
          strictJsonSchema,
          ...(extras.has("store") && { store: false }),
          // Otherwise OpenRouter may pick a host that ignores the format.
          ...(providerName === "openrouter" && output?.format && { provider: { require_parameters: true } }),
        },
      },
    },
  };
}

/** Joined to the system message, since many chat templates allow only one. */
function withInstructions(prompt: LanguageModelV4Prompt, instructions: string): LanguageModelV4Prompt {
  const [first, ...rest] = prompt;
  if (first?.role !== "system") return [{ role: "system", content: instructions }, ...prompt];
  return [{ ...first, content: `${first.content}\n\n${instructions}` }, ...rest];
}

function withoutReasoning(prompt: LanguageModelV4Prompt): LanguageModelV4Prompt {
  return prompt.map((message) =>
    message.role === "assistant"
      ? { ...message, content: message.content.filter(({ type }) => type !== "reasoning") }
      : message,
  );
}
