import { test as base } from "@playwright/test";
import { startScriptedModel } from "@/testing/scripted-model";
import { startApp } from "@/testing/start-app";
import { startOutsideTool } from "@/testing/start-outside-tool";
import { createTestStore } from "@/testing/test-store";

/** A model that proposes to pay the ticket it is told, a tool that counts its runs, and instances on one store. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  team: async ({}, use) => {
    const gate = Promise.withResolvers();
    // Whatever begins with "slow" waits for `release`.
    const holdOf = (text) => (text.startsWith("slow") ? gate.promise : undefined);
    const store = await createTestStore();
    const tool = await startOutsideTool(holdOf);
    const model = await startScriptedModel(({ messages, response_format }) => {
      const { role, content } = messages.at(-1);
      if (response_format) return { text: JSON.stringify({ city: content }), hold: holdOf(content) };
      if (role !== "user") return { text: "Paid." };
      if (content.endsWith("story")) return { text: "Once upon a time.", hold: holdOf(content) };
      return { calls: [{ name: "pay", arguments: { ticket: content } }] };
    });
    const apps = [];
    async function start(settings = {}) {
      const app = await startApp({ ...store.settings, ...model.env, ...tool.env, ...settings });
      apps.push(app);
      return { ...app, ...clientOf(app.url) };
    }
    await use({ start, store: store.settings, runs: tool.runs, requests: model.requests, release: gate.resolve });
    gate.resolve();
    await Promise.all(apps.map((app) => app.stop()));
    await Promise.all([model.close(), tool.close(), store.remove()]);
  },
});

function clientOf(url) {
  const send = (path, body?, accept = "application/json") =>
    fetch(`${url}/api${path}`, {
      method: body ? "POST" : "GET",
      headers: { accept, "content-type": "application/json" },
      body: body && JSON.stringify(body),
    });
  const json = async (path, body?) => (await send(path, body)).json();
  const create = async () => `/conversations/${(await json("/conversations", {})).id}`;
  return {
    send,
    json,
    create,
    /** The paths of a conversation with one waiting card, and of that card's decision. */
    async propose(text) {
      const path = await create();
      const { calls } = await json(`${path}/messages`, { text });
      return { path, decision: `${path}/calls/${calls[0].id}/decision` };
    },
    /** `text` grows as the stream arrives. */
    async stream(path, body?) {
      const response = await send(path, body, "text/event-stream");
      const heard = { text: "", ended: undefined };
      const keep = new WritableStream({
        write(chunk) {
          heard.text += chunk;
        },
      });
      heard.ended = response.body
        .pipeThrough(new TextDecoderStream())
        .pipeTo(keep)
        .catch(() => {});
      return heard;
    },
  };
}
