import type { Config } from "@/lib/config";
import type { Endpoint } from "./endpoint";
import { type Model, type ModelReply, type ModelRequest, sumUsage } from "./model";
import { ModelError } from "./model-error";
import { secretsOf } from "./redact";
import type { LoadOfflineEngine } from "./request/connect";
import { raisedLimit } from "./request/output-limit";
import { type Server, untilAnswered } from "./request/until-answered";

type Given = { endpoint: Endpoint; config: Config; loadOfflineEngine: LoadOfflineEngine };

export function createModel(given: Given): Model {
  const { id, provider, modelName, contextTokens } = given.endpoint;
  const isOffline = provider.wire === "offline";
  const server: Server = { ...given, secrets: secretsOf(given.config), refusals: new Set() };
  return {
    id,
    label: isOffline ? provider.label : `${modelName} (${provider.label})`,
    contextTokens,
    isGenerative: !isOffline,
    request: (request) => askWithRoom(server, request),
  };
}

/** A reply that runs into the output limit is asked for once more, with a higher one. Its usage is that of both. */
async function askWithRoom(server: Server, request: ModelRequest): Promise<ModelReply> {
  const { outputTokens } = server.endpoint.provider;
  const { reply: first, outputLimit } = await untilAnswered(server, request, { outputTokens });
  const raised = raisedLimit(first, outputLimit);
  if (!raised) return first;

  const reason = `The reply ran into its limit of ${outputLimit} tokens, so the limit is raised to ${raised}.`;
  await request.onRetry?.({ kind: "step_down", reason, waitMs: 0 });
  try {
    const { reply } = await untilAnswered(server, request, { outputTokens: raised, tooFew: outputLimit });
    return { ...reply, usage: sumUsage([first.usage, reply.usage]) };
  } catch (error) {
    if (!ModelError.is(error)) throw error;
    // The first reply says more than an error would, and has been paid for.
    const { message, unfinished } = error;
    await request.onRetry?.({
      kind: "step_down",
      reason: `Keeping the first reply. ${message}`,
      waitMs: 0,
      unfinished,
    });
    return first;
  }
}
