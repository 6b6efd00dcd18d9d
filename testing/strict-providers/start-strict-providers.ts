import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { providers } from "@/lib/models/providers";
import { streamed, whole } from "@/lib/models/testing/start-provider";
import { anthropic } from "./anthropic";
import { groq, liteLlm, mistral, ollama, openAiChat, openRouter } from "./chat-completions";
import { gemini } from "./gemini";
import { Refusal } from "./refusal";
import { responses } from "./responses";

const compatible = { mistral, "gpt-6-luna": openAiChat, "gemini-4-hydrogen": liteLlm };

/** Each checks a request, and gives what it asks and a way to answer it in the provider's own protocol. */
const servers = {
  openai: responses,
  groq,
  gemini,
  anthropic,
  openrouter: openRouter,
  ollama,
  "openai-compatible": (body, options) => compatible[body.model](body, options),
};

export const strictModels = [
  "openai/gpt-6-luna",
  "groq/openai/gpt-oss-120b",
  "gemini/gemini-4-hydrogen",
  "gemini/gemini-flash-latest",
  "anthropic/claude-sonnet-5-5",
  "openrouter/google/gemini-4-hydrogen",
  "openrouter/anthropic/claude-sonnet-5.5",
  "ollama/qwen3",
  "openai-compatible/mistral",
  "openai-compatible/gpt-6-luna",
  "openai-compatible/gemini-4-hydrogen",
];

/** Works out a sum with the tool, as the offline engine does. `text` is undefined after a tool's result. */
function calculating({ text }) {
  const [, a, b] = /^(\d+) \+ (\d+)$/.exec(text ?? "") ?? [];
  return a ? { call: { name: "add", input: { a: Number(a), b: Number(b) } } } : { text: ["Done."] };
}

/**
 * Every provider on one loopback server, which refuses whatever that provider documents that it refuses. For the
 * length of the test, the providers' own addresses are replaced by it. `options` may be changed meanwhile.
 */
export async function startStrictProviders(think = calculating, options = {}) {
  const requests = [];
  const refusals = [];
  options.seal ??= "openai-seal";

  const server = createServer(async (request, response) => {
    const [, name] = request.url.split("/");
    const body = await json(request);
    try {
      const { answer, ...asked } = servers[name](body, options);
      requests.push({ ...asked, body });
      streamed(answer(think(asked)))(response);
    } catch (error) {
      refusals.push(`${name}: ${error.message}`);
      const status = error instanceof Refusal ? error.status : 418;
      whole({ type: "error", error: { type: "invalid_request_error", message: error.message } }, status)(response);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const urlOf = (name) => `http://127.0.0.1:${server.address().port}/${name}`;

  const ownUrls = Object.keys(servers).map((name) => [name, providers[name].baseUrl]);
  for (const [name] of ownUrls) providers[name].baseUrl = urlOf(name);
  onTestFinished(() => {
    for (const [name, url] of ownUrls) providers[name].baseUrl = url;
    server.close().closeAllConnections();
  });

  const keys = Object.values(providers).flatMap(({ key }) => (key ? [[key.name, "not-a-real-key"]] : []));
  const env = { ...Object.fromEntries(keys), MODEL: "offline", MODEL_BASE_URL: "", MODELS: strictModels.join() };
  return { env, requests, refusals, options };
}
