import { onTestFinished, type TestContext } from "vitest";
import { type Environment, readConfig } from "@/lib/config";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import type { ModelRequest, Retry } from "../model";
import { createModels } from "../models";
import { type Responder, startProvider } from "./start-provider";

export const testKey = "sk-test-0123456789abcdef";

type Given = { id?: string; route?: string; responses: Responder[]; env?: Environment };

/**
 * A model whose server gives these responses. `shown` is the streamed text that no retry has made void. A concurrent
 * test must give its context.
 */
export async function setUpModel({ id = "openai-compatible/local", route, responses, env }: Given, test?: TestContext) {
  const server = await startProvider(responses, route);
  (test?.onTestFinished ?? onTestFinished)(server.close);
  const model = createModels(
    readConfig({ MODEL: id, MODEL_BASE_URL: server.url, MODEL_API_KEY: testKey, ...env }),
    loadOfflineEngine,
  ).default;
  const retries: Retry[] = [];
  const shown: string[] = [];
  const ask = (request: Partial<ModelRequest> = {}) =>
    model.request({
      prompt: [
        { role: "system", content: "Be brief." },
        { role: "user", content: [{ type: "text", text: "Hello" }] },
      ],
      temperature: 0.2,
      onText: (delta) => shown.push(delta),
      onRetry(retry) {
        retries.push(retry);
        shown.length = 0;
      },
      ...request,
    });
  return { ask, retries, shown, ...server };
}
