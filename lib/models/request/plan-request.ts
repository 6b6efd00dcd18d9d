import type { LanguageModelV4CallOptions, LanguageModelV4Prompt } from "@ai-sdk/provider";
import { type Adapted, adaptRequest } from "../adapt/adapt-request";
import type { Endpoint } from "../endpoint";
import { isOpenAiReasoner, takesTemperature } from "../families";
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
  /** The most tokens that the reply may have, where a limit is sent. */
  outputLimit: number | undefined;
  adapted: Adapted;
  options: LanguageModelV4CallOptions;
  output: OutputPlan | undefined;
};

type Given = { endpoint: Endpoint; request: ModelRequest; refusals: Refusals; outputTokens: number };

/** The most that the table allows, less whatever this server has refused. */
export function planRequest({ endpoint, request, refusals, outputTokens }: Given): Plan {
  const { provider, providerName, modelName, redirected } = endpoint;
  const output = request.output && planOutput({ endpoint, output: request.output, refusals });
  // Nearly every server that stands in for OpenAI has Chat Completions; few have Responses.
  const standsIn = provider.wire === "responses" && redirected && !refusals.has("stand-in");
  const wire = standsIn ? "chat" : provider.wire;

  const wanted: Record<Extra, boolean> = {
    temperature: takesTemperature(modelName),
    store: standsIn,
    stream_options: wire === "chat",
    reasoning: wire === "chat" || wire === "groq",
    "output-limit": wire !== "offline",
    stream: !output?.format,
    "stream-json": output?.format !== undefined && provider.streamsJson,
    "stand-in": standsIn,
  };
  const extras = new Set((Object.keys(wanted) as Extra[]).filter((extra) => wanted[extra] && !refusals.has(extra)));
  const prompt = output?.instructions ? withInstructions(request.prompt, output.instructions) : request.prompt;
  const adapted = adaptRequest({ endpoint, refusals, prompt, tools: request.tools ?? [] });

  const outputLimit = extras.has("output-limit") ? outputTokens : undefined;
  // On Chat Completions, OpenAI's reasoning models know the limit only by its newer name.
  const usesNewerName = wire === "chat" && providerName !== "openrouter" && isOpenAiReasoner(modelName);
  const strictJsonSchema = output?.strict ?? false;
  return {
    wire,
    stream: extras.has("stream") || extras.has("stream-json"),
    extras,
    outputLimit,
    adapted,
    output,
    options: {
      prompt: adapted.prompt,
      tools: adapted.tools.length > 0 ? adapted.tools : undefined,
      temperature: extras.has("temperature") ? request.temperature : undefined,
      maxOutputTokens: usesNewerName ? undefined : outputLimit,
      responseFormat: output?.format,
      providerOptions: {
        openai: { strictJsonSchema, store: false },
        groq: { strictJsonSchema },
        ...(wire === "offline" && { offline: { document: request.document } }),
        compatible: {
          strictJsonSchema,
          ...(extras.has("store") && { store: false }),
          ...(usesNewerName && { max_completion_tokens: outputLimit }),
          // Otherwise OpenRouter may drop the middle of a long prompt, and pick a host that ignores the format.
          ...(providerName === "openrouter" && { transforms: [] }),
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
