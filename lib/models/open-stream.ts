import type { LanguageModelV4GenerateResult, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { connect } from "./connect";
import type { Endpoint } from "./endpoint";
import { FaultError } from "./faults/read-fault";
import type { Plan } from "./plan-request";

type Parts = AsyncIterable<LanguageModelV4StreamPart> | Iterable<LanguageModelV4StreamPart>;

/** Sends one request, and gives the reply as stream parts whether or not it was streamed. */
export async function openStream(given: { endpoint: Endpoint; plan: Plan; signal: AbortSignal }): Promise<Parts> {
  const { endpoint, plan, signal } = given;
  const options = { ...plan.options, abortSignal: signal, includeRawChunks: true };

  const read = async (stream: boolean, send: typeof fetch): Promise<Parts> => {
    const model = await connect({ endpoint, plan, fetch: send });
    return stream ? (await model.doStream(options)).stream : partsOf(await model.doGenerate(options));
  };

  // Some servers ignore `stream`. Their answer is then read the other way, without asking again.
  let unexpected: Response | undefined;
  try {
    return await read(plan.stream, async (url, init) => {
      const response = await fetch(url, init);
      const type = response.ok ? (response.headers.get("content-type") ?? "") : "";
      if (type.includes("text/html")) throw new FaultError("no_route", "It answered with a web page.");
      if (!type.includes(plan.stream ? "application/json" : "text/event-stream")) return response;
      unexpected = response;
      throw new Error("The answer is in the other form.");
    });
  } catch (error) {
    const response = unexpected;
    if (!response) throw error;
    return read(!plan.stream, async () => response);
  }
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
