import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

type Answer = {
  text?: string;
  calls?: { name: string; arguments: object | string; id?: string }[];
  finish?: string;
  refusal?: string;
  delayMs?: number;
  /** Pauses the stream after the first piece of text, until it resolves. */
  hold?: Promise<unknown>;
};

type Fault = { status: number; body: unknown; headers?: Record<string, string> };

export type ScriptedReply = Answer | Fault;

export type ChatRequest = {
  model: string;
  stream?: boolean;
  temperature?: number;
  messages: {
    role: string;
    content: string | null;
    tool_call_id?: string;
    tool_calls?: { id: string; function: { name: string; arguments: string } }[];
  }[];
  tools?: { function: { name: string; description?: string; parameters: unknown } }[];
  response_format?: { type: string; json_schema?: { name: string; strict: boolean; schema: unknown } };
};

export type Script = ScriptedReply[] | ((body: ChatRequest, index: number) => ScriptedReply | Promise<ScriptedReply>);

export type ScriptedModel = Awaited<ReturnType<typeof startScriptedModel>>;

const usage = { prompt_tokens: 100, completion_tokens: 20, total_tokens: 120 };

/** An OpenAI-compatible server on loopback that says what the script tells it to. */
export async function startScriptedModel(script: Script) {
  const requests: ChatRequest[] = [];
  const server = createServer(async (request, response) => {
    try {
      if (request.method !== "POST") return sendJson(response, { status: 200, body: { data: [{ id: "scripted" }] } });
      const body = (await json(request)) as ChatRequest;
      const index = requests.push(body) - 1;
      const reply = Array.isArray(script) ? script[index] : await script(body, index);
      if (!reply) throw new Error(`The script has no reply for request ${index + 1}.`);
      if ("status" in reply) return sendJson(response, reply);
      if (reply.delayMs) await sleep(reply.delayMs, undefined, { ref: false });
      await (body.stream ? sendStream : sendWhole)(response, reply, index);
    } catch (error) {
      // A 400 is not retried, so a mistake in a script fails its test at once.
      if (response.headersSent) response.destroy();
      else sendJson(response, { status: 400, body: { error: { message: String(error) } } });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return {
    url,
    requests,
    env: { MODEL: "openai-compatible/scripted", MODEL_BASE_URL: url },
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

function sendJson(response: ServerResponse, { status, body, headers }: Fault) {
  response.writeHead(status, { "content-type": "application/json", ...headers });
  response.end(typeof body === "string" ? body : JSON.stringify(body));
}

function sendWhole(response: ServerResponse, answer: Answer, requestIndex: number) {
  const calls = callsOf(answer, requestIndex);
  const message = { role: "assistant", content: answer.text ?? null, refusal: answer.refusal, tool_calls: calls };
  const choices = [{ index: 0, message, finish_reason: finishOf(answer) }];
  sendJson(response, { status: 200, body: { id: "scripted", choices, usage } });
}

async function sendStream(response: ServerResponse, answer: Answer, requestIndex: number) {
  const send = (chunk: object) => response.write(`data: ${JSON.stringify({ id: "scripted", ...chunk })}\n\n`);
  const sendDelta = (delta: object) => send({ choices: [{ index: 0, delta }] });
  const [first, ...rest] = piecesOf(answer.text ?? "");

  response.writeHead(200, { "content-type": "text/event-stream" });
  sendDelta({ role: "assistant", content: first });
  await answer.hold;
  for (const content of rest) sendDelta({ content });
  if (answer.refusal) sendDelta({ refusal: answer.refusal });
  for (const [index, call] of (callsOf(answer, requestIndex) ?? []).entries()) {
    sendDelta({ tool_calls: [{ index, ...call, function: { name: call.function.name, arguments: "" } }] });
    for (const piece of piecesOf(call.function.arguments)) {
      sendDelta({ tool_calls: [{ index, function: { arguments: piece } }] });
    }
  }
  send({ choices: [{ index: 0, delta: {}, finish_reason: finishOf(answer) }] });
  send({ choices: [], usage });
  response.end("data: [DONE]\n\n");
}

function callsOf({ calls }: Answer, requestIndex: number) {
  return calls?.map(({ id, name, arguments: input }, index) => ({
    id: id ?? `call_${requestIndex}_${index}`,
    type: "function",
    function: { name, arguments: typeof input === "string" ? input : JSON.stringify(input) },
  }));
}

function finishOf({ finish, calls }: Answer): string {
  return finish ?? (calls?.length ? "tool_calls" : "stop");
}

/** A word at a time, so that a held stream shows its first word. */
function piecesOf(text: string): string[] {
  return text.match(/\S{1,24}\s*|\s+/gu) ?? [];
}
