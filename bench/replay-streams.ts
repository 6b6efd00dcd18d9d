// Replays recorded provider responses over loopback, through the provider packages and lib/models.
// Usage: npx tsx bench/replay-streams.ts FOLDER, where FOLDER/index.json says what each recording holds.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { readConfig } from "@/lib/config";
import { messageOf } from "@/lib/errors";
import { type ModelReply, textOf } from "@/lib/models/model";
import { createModels } from "@/lib/models/models";
import { type Responder, startProvider, streamed, whole } from "@/lib/models/testing/start-provider";
import { loadOfflineEngine } from "@/lib/offline/load-engine";

const recordingSchema = z.object({
  file: z.string(),
  provider: z.string(),
  wire: z.enum(["openai-chat", "openai-responses", "google", "anthropic"]),
  format: z.enum(["jsonl", "sse", "json"]),
  tools: z.array(z.object({ name: z.string(), arguments: z.unknown() })),
  text: z.string(),
  finish: z.string().nullable(),
  error: z.string().optional(),
  refusal: z.string().optional(),
});
type Recording = z.infer<typeof recordingSchema>;

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder of recordings: tsx bench/replay-streams.ts FOLDER");
const recordings = z.array(recordingSchema).parse(JSON.parse(await readFile(join(folder, "index.json"), "utf8")));

let failed = 0;
for (const recording of recordings) {
  const got = await replay(recording, await readFile(join(folder, recording.file), "utf8"));
  const expected = expectationOf(recording);
  const passes = recording.error
    ? "error" in got && got.error.includes(recording.error)
    : isDeepStrictEqual(got, expected);
  console.log(`${passes ? "ok    " : "FAILED"} ${recording.file}`);
  if (!passes) console.dir({ expected: recording.error ?? expected, got }, { depth: null });
  if (!passes) failed++;
}
console.log(`${recordings.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

async function replay(recording: Recording, content: string) {
  const responders = respondersOf(recording, content);
  const server = await startProvider(responders, recording.wire === "openai-responses" ? "/responses" : "");
  const env = {
    MODEL: `${providerOf(recording)}/recorded`,
    MODEL_BASE_URL: server.url,
    MODEL_API_KEY: "not-a-real-key",
  };
  const model = createModels(readConfig(env), loadOfflineEngine).default;
  const stop = new AbortController();
  try {
    const replies: ModelReply[] = [];
    for (const _ of responders) {
      const reply = await model.request({
        prompt: [{ role: "user", content: [{ type: "text", text: "Replay." }] }],
        temperature: 0,
        signal: stop.signal,
        // Waiting would only bring the same recording again.
        onRetry: ({ kind, reason }) => (kind === "fault" ? stop.abort(new Error(reason)) : undefined),
      });
      replies.push(reply);
    }
    return outcomeOf(replies);
  } catch (error) {
    return { error: messageOf(error) };
  } finally {
    await server.close();
  }
}

function providerOf({ provider }: Recording): string {
  if (provider === "google") return "gemini";
  return ["openai", "groq", "anthropic"].includes(provider) ? provider : "openai-compatible";
}

function respondersOf({ format, error }: Recording, content: string): Responder[] {
  if (format === "sse") return [whole(content, 200, { "content-type": "text/event-stream" })];
  if (format === "json") return [whole(content, error ? Number(JSON.parse(content).error.code) || 400 : 200)];
  // One file may hold several responses in a row.
  const responses = content.split(/\n(?=\{"type":"response\.created")/);
  return responses.map((lines) => streamed(lines.split("\n").filter((line) => line.trim())));
}

function outcomeOf(replies: ModelReply[]) {
  const parts = replies.flatMap(({ parts }) => parts);
  const tools = parts.flatMap((part) =>
    part.type === "tool-call" ? [{ name: part.tool, arguments: JSON.parse(part.rawArguments) }] : [],
  );
  return { tools, text: textOf(parts), finish: replies.at(-1)?.finish };
}

/** The index keeps each provider's own word for the ending; Gemini's is the same with or without a call. */
function expectationOf({ tools, text, finish, refusal }: Recording) {
  if (refusal) return { tools, text: refusal, finish: "refusal" };
  const calls = finish === "tool_use" || (finish === "STOP" && tools.length > 0);
  const stops = ["STOP", "end_turn", "completed"].includes(finish ?? "");
  return { tools, text, finish: calls ? "tool_calls" : stops ? "stop" : finish };
}
