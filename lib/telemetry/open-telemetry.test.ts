import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";

test("a turn and an extraction reach an OTLP collector as spans, without what anyone wrote", async () => {
  const spans = [];
  const collector = createServer(async (request, response) => {
    const { resourceSpans } = await json(request);
    if (request.url === "/v1/traces") spans.push(...resourceSpans[0].scopeSpans[0].spans);
    response.end("{}");
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => collector.close());
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}` };
  const chat = await startAgent({ env, script: [calling("add", { a: 1, b: 2 }), { text: "Confidential." }] });

  await chat.approve((await chat.say("Confidential")).calls[0]);
  await chat.runtime.extractions.create({ text: "Order Confidential: 1x Pen ($2). Total $2.", model: "offline" });
  await chat.restart();

  const childrenOf = (root) => {
    const { spanId } = spans.find(({ name }) => name === root);
    return spans.filter(({ parentSpanId }) => parentSpanId === spanId).map(({ name }) => name);
  };
  const request = "chat openai-compatible/scripted";
  expect(childrenOf("invoke_agent")).toEqual([request, "await_decision add", "execute_tool add", request]);
  expect(childrenOf("extract")).toEqual(["chat offline"]);
  expect(JSON.stringify(spans)).not.toContain("Confidential");
});
