import type { LanguageModelV4, LanguageModelV4GenerateResult, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import type { Endpoint } from "../endpoint";
import { FaultError } from "../faults/read-fault";
import { connect, type Target } from "./connect";

type Parts = AsyncIterable<LanguageModelV4StreamPart> | Iterable<LanguageModelV4StreamPart>;

/** Some servers ignore `stream`. Their answer is then read the other way, without asking again. */
class OtherForm extends Error {
  readonly response: Response;

  constructor(response: Response) {
    super("The answer is in the other form.");
    this.response = response;
  }
}

// A provider's package builds its Zod schemas anew for each model, which costs more than a request does.
const connections = new WeakMap<Endpoint, Map<string, Promise<LanguageModelV4>>>();

/** Sends one request, and gives the reply as stream parts whether or not it was streamed. */
export async function openStream(target: Target, signal: AbortSignal): Promise<Parts> {
  const { plan } = target;
  const options = { ...plan.options, abortSignal: signal, includeRawChunks: true };
  const read = async (model: LanguageModelV4, stream: boolean): Promise<Parts> =>
    stream ? (await model.doStream(options)).stream : partsOf(await model.doGenerate(options));

  try {
    return await read(await connectOnce(target), plan.stream);
  } catch (error) {
    if (!(error instanceof OtherForm)) throw error;
    return read(await connect(target, async () => error.response), !plan.stream);
  }
}

function connectOnce(target: Target): Promise<LanguageModelV4> {
  const { endpoint, plan } = target;
  const known = connections.get(endpoint) ?? new Map<string, Promise<LanguageModelV4>>();
  const key = [plan.wire, plan.stream, plan.extras.has("stream_options")].join();
  const model = known.get(key) ?? connect(target, fetchExpecting(plan.stream));
  connections.set(endpoint, known.set(key, model));
  return model;
}

function fetchExpecting(stream: boolean): typeof fetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    const type = response.ok ? (response.headers.get("content-type") ?? "") : "";
    if (type.includes("text/html")) throw new FaultError("no_route", "It answered with a web page.");
    if (type.includes(stream ? "application/json" : "text/event-stream")) throw new OtherForm(response);
    return response;
  };
}

function* partsOf(result: LanguageModelV4GenerateResult): Iterable<LanguageModelV4StreamPart> {
  const { content, finishReason, usage, providerMetadata } = result;
  for (const [index, part] of content.entries()) {
    if (part.type === "tool-call") yield part;
    if (part.type === "text" || part.type === "reasoning") {
      yield {
        type: `${part.type}-delta`,
        id: String(index),
        delta: part.text,
        providerMetadata: part.providerMetadata,
      };
    }
  }
  yield { type: "finish", finishReason, usage, providerMetadata };
}
