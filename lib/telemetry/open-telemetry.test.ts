import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";

const plain = (attributes) => Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

async function startCollector() {
  const [spans, resources] = [[], []];
  const collector = createServer(async (request, response) => {
    const { resourceSpans } = await json(request);
    if (request.url === "/v1/traces") spans.push(...resourceSpans[0].scopeSpans[0].spans);
    resources.push(plain(resourceSpans[0].resource.attributes));
    response.end("{}");
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => collector.close());
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}` };
  return { env, spans, resources };
}

test("a turn and an extraction reach an OTLP collector as spans, without what anyone wrote", async () => {
  const { env, spans } = await startCollector();
  const chat = await startAgent({ env, script: [calling("add", { a: 1, b: 2 }), { text: "Confidential." }] });

  await chat.approve((await chat.say("Confidential")).calls[0]);
  await chat.runtime.extractions.create({ text: "Order Confidential: 1x Pen ($2). Total $2.", model: "offline" });
  await chat.restart();

  const childrenOf = (root) => {
    const { spanId } = spans.find(({ name }) => name === root);
    return spans.filter(({ parentSpanId }) => parentSpanId === spanId).map(({ name }) => name);
  };
  const request = "chat scripted";
  expect(childrenOf("invoke_agent")).toEqual([request, "await_decision add", "execute_tool add", request]);
  expect(childrenOf("extract")).toEqual(["chat offline"]);
  expect(JSON.stringify(spans)).not.toContain("Confidential");
});

test("spans follow the GenAI conventions", async () => {
  const { env, spans } = await startCollector();
  const chat = await startAgent({
    env: { ...env, MODEL: "openai-compatible/meta/llama" },
    script: [calling("convert", { amount: 1, base: "USD", quote: "JPY" }), { text: "No rate." }],
  });
  await chat.approve((await chat.say("Convert")).calls[0]);
  await chat.restart();

  const [internal, client] = [1, 3];
  const byName = Object.fromEntries(spans.map(({ name, kind, attributes }) => [name, { kind, ...plain(attributes) }]));
  const model = { "gen_ai.provider.name": "openai-compatible", "gen_ai.request.model": "meta/llama" };
  expect(byName).toMatchObject({
    invoke_agent: { kind: internal, "gen_ai.conversation.id": chat.id, ...model },
    "chat meta/llama": { kind: client, "gen_ai.operation.name": "chat", ...model },
    "execute_tool convert": { kind: internal, "gen_ai.tool.name": "convert", "error.type": "failed" },
  });
});

test.each([
  [{}, { "service.name": "countersign" }],
  [{ OTEL_SERVICE_NAME: "desk", OTEL_RESOURCE_ATTRIBUTES: "service.name=other" }, { "service.name": "desk" }],
  [{ OTEL_RESOURCE_ATTRIBUTES: "service.name=desk, team=r&d%2C+eu" }, { "service.name": "desk", team: "r&d,+eu" }],
  [{ OTEL_RESOURCE_ATTRIBUTES: "service.name=desk,sales" }, { "service.name": "countersign" }],
])("the service is described by %j", async (settings, expected) => {
  const { env, resources } = await startCollector();
  const chat = await startAgent({ env: { ...env, ...settings }, script: [{ text: "Hello." }] });
  await chat.say("Hello");
  await chat.restart();
  expect(resources).toMatchObject([expected]);
});
