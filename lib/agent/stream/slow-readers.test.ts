import { setImmediate } from "node:timers/promises";
import { DefaultChatTransport } from "ai";
import { createParser } from "eventsource-parser";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { uiMessageStream } from "@/lib/http/event-stream";
import { defineTool } from "@/lib/toolkit/define-tool";
import { startAgent } from "@/testing/start-agent";
import { toUiChunks } from "./ui-chunks";

/** The bytes that a route would send, and the items that have been taken from the turn to make them. */
function open({ agent, id }) {
  const taken = [];
  async function* counted(signal) {
    for await (const item of agent.streamTurn(id, { signal })) {
      taken.push(item);
      yield item;
    }
  }
  return { body: uiMessageStream((signal) => toUiChunks(id, counted(signal))), taken };
}

async function chunksOf(body) {
  const messages = [];
  createParser({ onEvent: ({ data }) => messages.push(data) }).feed(await new Response(body).text());
  return messages.filter((data) => data !== "[DONE]").map((data) => JSON.parse(data));
}

test("a stream has its first bytes while the model is still silent", async () => {
  const chat = await startAgent({ script: () => new Promise(() => {}) });
  const { conversation } = await chat.agent.send(chat.id, "Hello");
  const turn = (signal) => chat.agent.streamTurn(chat.id, { after: conversation.lastSeq, signal });
  const reader = uiMessageStream((signal) => toUiChunks(chat.id, turn(signal))).getReader();
  expect(new TextDecoder().decode((await reader.read()).value)).toBe(": open\n\n");
  await reader.cancel();
  await chat.agent.stop(chat.id);
});

test("twenty clients that do not read a 10 MB turn hold one event between them, and later get it all", async () => {
  const dump = defineTool({
    name: "dump",
    description: "Returns a megabyte.",
    input: z.object({ n: z.number() }),
    output: z.object({ text: z.string() }),
    run: () => ({ text: "x".repeat(1_000_000) }),
    forModel: () => "Done.",
  });
  const calls = Array.from({ length: 10 }, (_, n) => ({ name: "dump", arguments: { n } }));
  const file = { policies: [{ effect: "allow", tool: "dump" }] };
  const chat = await startAgent({ script: [{ calls }, { text: "Dumped." }], tools: [dump], file });
  await chat.say("Dump it all");

  const clients = Array.from({ length: 20 }, () => open(chat));
  const resultsOf = ({ taken }) => taken.flatMap(({ event }) => (event?.type === "result" ? [event] : []));
  await vi.waitFor(() => expect(clients.flatMap(resultsOf)).toHaveLength(20), { timeout: 15_000 });
  for (let turn = 0; turn < 50; turn++) await setImmediate();
  expect(new Set(clients.flatMap(resultsOf)).size).toBe(1);

  const [late, ...others] = clients;
  const events = (await chunksOf(late.body)).filter(({ type }) => type === "data-event");
  expect(events.map(({ data }) => data.seq)).toEqual((await chat.events()).map(({ seq }) => seq));
  await Promise.all(others.map(({ body }) => body.cancel()));
});

test("an answer's results are stored once, and come with the answer however it is read", async () => {
  const dump = defineTool({
    name: "dump",
    description: "Returns a text.",
    input: z.object({ length: z.number() }),
    output: z.string(),
    run: ({ length }) => "x".repeat(length),
  });
  const lengths = [300_000, 3, 200_000];
  const calls = lengths.map((length) => ({ name: "dump", arguments: { length } }));
  const file = { policies: [{ effect: "allow", tool: "dump" }] };
  const chat = await startAgent({ script: [{ calls }, { text: "Dumped." }], tools: [dump], file });
  await chat.say("Dump it all");

  const rows = await chat.runtime.db.selectFrom("events").select("event").orderBy("seq").execute();
  expect(rows.at(-1).event.length).toBeLessThan(1000);
  const answers = [
    (await chat.agent.get(chat.id)).answer,
    (await chat.events()).at(-1),
    (await chat.agent.events(chat.id, rows.length - 3)).at(-1),
    (await chunksOf(open(chat).body)).findLast(({ type }) => type === "data-event").data,
  ];
  for (const { results } of answers) expect(results.map(({ length }) => length)).toEqual(lengths);
});

test("text is not queued for a client that does not read, and reaches it whole when it does", async () => {
  const chat = await startAgent({ script: () => new Promise(() => {}) });
  const { conversation } = await chat.agent.send(chat.id, "Write");
  const client = open(chat);
  const piece = "word ".repeat(2000);
  for (let count = 0; count < 100; count++) {
    const text = { type: "text", text: piece, afterSeq: conversation.lastSeq, offset: count * piece.length };
    chat.runtime.agentHost.broadcaster.publish(chat.id, text);
    await setImmediate();
  }
  expect(client.taken.reduce((sum, { text = "" }) => sum + text.length, 0)).toBeLessThan(100_000);

  let read = "";
  for await (const { delta = "" } of new DefaultChatTransport().processResponseStream(client.body)) {
    read += delta;
    if (read.length >= 100 * piece.length) break;
  }
  expect(read.split(piece)).toEqual(Array(101).fill(""));
  await chat.agent.stop(chat.id);
});
