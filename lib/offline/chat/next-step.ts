import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import { advance } from "./actions/advance";
import type { Result } from "./actions/progress";
import { understand } from "./grammar/understand";
import { type Call, readTurns, type Turn } from "./read-turns";
import type { Request } from "./request";

export type Step = { text: string } | { calls: Call[] };

type Situation = { offered: ReadonlySet<string>; now: Date };
type Memory = { last?: Request; result?: Result; waiting: Request[] };

const REMEMBERED_TURNS = 20;

/** The engine keeps no state: it replays the recent turns to learn what "that" and "and in yen?" refer to. */
export function nextStep({ prompt, ...situation }: Situation & { prompt: LanguageModelV4Prompt }): Step {
  const turns = readTurns(prompt).slice(-REMEMBERED_TURNS);
  const current = turns.pop() ?? { text: "", calls: [] };
  let memory: Memory = { waiting: [] };
  for (const turn of turns) memory = playTurn(turn, memory, situation).memory;

  const { calls, lines } = playTurn(current, memory, situation);
  return calls.length > 0 ? { calls } : { text: lines.join("\n\n") };
}

function playTurn(turn: Turn, before: Memory, { offered, now }: Situation) {
  const requests = understand(turn.text, {
    now,
    last: before.last,
    hasResult: !!before.result,
    waiting: before.waiting,
  });
  const isAside = requests.every((request) => request.kind === "remark" && !request.dropsQuestion);
  const memory: Memory = { ...before, waiting: isAside ? before.waiting : [] };
  // Keyed, because requests that share a look-up or a question should make it once.
  const calls = new Map<string, Call>();
  const lines = new Set<string>();

  for (const request of requests) {
    const progress = advance(request, { turn, offered, result: memory.result });
    if (progress.state === "lacks-result" && (calls.size > 0 || memory.waiting.length > 0)) {
      if (calls.size === 0) memory.waiting.push(request);
      continue;
    }
    if (progress.state === "calling") for (const call of progress.calls) calls.set(JSON.stringify(call), call);
    else lines.add(progress.text);
    if (progress.state === "asking") memory.waiting.push(progress.request);
    if (request.kind === "remark" || progress.state === "lacks-result") continue;
    memory.last = ("request" in progress && progress.request) || request;
    memory.result = progress.state === "done" ? progress.result : undefined;
  }
  return { memory, calls: [...calls.values()], lines: [...lines] };
}
