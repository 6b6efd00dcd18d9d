import { DefaultChatTransport, readUIMessageStream } from "ai";
import { expect, test } from "vitest";
import { uiMessageStream } from "@/lib/http/event-stream";
import { calling, startAgent } from "@/testing/start-agent";
import { toUiChunks } from "./ui-chunks";

/** The bytes that a route would send, parsed by the AI SDK's own transport. */
function open({ agent, id }, committed, after) {
  const bytes = uiMessageStream((signal) => toUiChunks(id, agent.streamTurn(id, { committed, after, signal })));
  return new DefaultChatTransport().processResponseStream(bytes);
}

/** The message that the AI SDK's own reader makes of a stream. */
async function read(stream, message) {
  return (await Array.fromAsync(readUIMessageStream({ stream, message, terminateOnError: true }))).at(-1);
}

const shown = ({ parts }) =>
  parts.flatMap(({ type, text, state }) => (type === "step-start" ? [] : [text ?? `${type} ${state}`]));

test("the SDK's reader follows a turn across its pause, with our call ids", async () => {
  const chat = await startAgent({
    script: [{ text: "Adding.", ...calling("add", { a: 1, b: 2 }) }, { text: "It is 3." }],
  });
  const first = await read(open(chat, await chat.agent.send(chat.id, "add")));
  const [call] = (await chat.agent.get(chat.id)).calls;
  expect(shown(first)).toEqual(["Adding.", "tool-add approval-requested"]);
  expect(first.parts.at(-1).toolCallId).toBe(call.id);

  const decided = await chat.agent.decide(chat.id, call.id, { decision: "approve" });
  const whole = ["Adding.", "tool-add output-available", "It is 3."];
  expect(shown(await read(open(chat, decided), first))).toEqual(whole);
  expect(shown(await read(open(chat, undefined, decided.since)))).toEqual(whole.slice(1));
  expect(shown(await read(open(chat)))).toEqual(whole);
});

test("someone who joins in the middle of a reply gets all of its text, once", async () => {
  const hold = Promise.withResolvers();
  const chat = await startAgent({ script: [{ text: "one two three", hold: hold.promise }] });
  for await (const chunk of open(chat, await chat.agent.send(chat.id, "count"))) if (chunk.type === "text-delta") break;

  const deltas = [];
  for await (const chunk of open(chat)) {
    if (chunk.type !== "text-delta") continue;
    deltas.push(chunk.delta);
    hold.resolve();
  }
  expect(deltas[0]).toBe("one ");
  expect(deltas.join("")).toBe("one two three");
});

test("the text of a reply that was sent back for repair is withdrawn", async () => {
  const chat = await startAgent({
    script: [{ text: "Wrong.", ...calling("add", {}), delayMs: 30 }, { text: "Right." }],
  });
  expect(shown(await read(open(chat, await chat.agent.send(chat.id, "add"))))).toEqual(["Right."]);
});

test("a failure reaches the reader as an error", async () => {
  const chat = await startAgent({ script: [{ status: 401, body: {} }] });
  await expect(read(open(chat, await chat.agent.send(chat.id, "hi")))).rejects.toThrow(/key/i);
});
