import { isTaskCancelledError } from "cockatiel";
import { LRUCache } from "lru-cache";
import { describeIssues, messageOf } from "@/lib/errors";
import { parseWithExactNumbersAsText } from "@/lib/json/exact-number";
import type { Schema } from "@/lib/json/schema/schema";
import { logFault } from "@/lib/log";
import type { Usage } from "@/lib/models/model";
import { createPacer } from "@/lib/pool/slices";
import { redact } from "../remote/redact";
import type { Tool, ToolContext, ToolNote } from "../tool";
import type { Toolkit } from "../toolkit";
import { BlockedError } from "./blocked-error";
import { createGuard, deadlineOf } from "./create-guard";
import { describeOversize, writeWithinLimit } from "./result-size";
import type { RunGate } from "./run-gate";
import { toJson, unlessFaulty } from "./tool-code";

export type CallContext = Omit<ToolContext, "state" | "settings">;

/** What came of a call: an `output` or an `error`, never a throw. */
export type ToolOutcome = {
  output?: unknown;
  error?: string;
  forModel: unknown;
  durationMs?: number;
  validator?: Schema["validator"];
  note?: ToolNote;
  usage?: Usage;
  retried?: string[];
  cached?: boolean;
  lookup?: boolean;
  endsTurn?: boolean;
  blockedBy?: string;
};

/** What a tool shares with the others of its toolkit. */
export type Shared = Pick<Toolkit, "before" | "after"> & {
  settings: ToolContext["settings"];
  secrets: string[];
  state(): Promise<unknown>;
  gate: RunGate;
};

/** The one path by which any tool is run, whatever its source. */
export function createRunner(tool: Tool, shared: Shared) {
  const guard = createGuard(tool.name, tool);
  const deadline = deadlineOf(tool);
  const cache = tool.cacheMs ? new LRUCache<string, { output: unknown }>({ max: 500, ttl: tool.cacheMs }) : undefined;
  const hidden = { fields: tool.redact, secrets: shared.secrets };

  /** Code around a tool could otherwise hang, and with it every tool that waits at the gate. */
  async function bounded<T>(part: string, work: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
    try {
      return await deadline.execute(work, signal);
    } catch (error) {
      if (!isTaskCancelledError(error)) throw error;
      throw new Error(`${tool.name} gave up waiting for ${part}.`);
    }
  }

  async function produce(
    { given, input }: Record<"given" | "input", unknown>,
    context: ToolContext,
    retried: string[],
  ) {
    // As given, because a schema may turn different arguments into things that JSON cannot tell apart.
    const key = JSON.stringify([given, context.answer, context.conversation.toolData, context.conversation.owner]);
    const hit = cache?.get(key);
    if (hit) return { ...hit, cached: true };
    const returned = await guard({
      signal: context.signal,
      run: (signal) => tool.run(input, { ...context, signal }),
      onRetried: (error) => retried.push(error),
    });
    const output = validated(tool.output, returned, `${tool.name} ran, but its result does not fit its schema.`);
    cache?.set(key, { output });
    return { output };
  }

  async function runWithHooks(given: unknown, call: CallContext, retried: string[]) {
    call.signal.throwIfAborted();
    const input = validated(tool.input, given, `The arguments no longer fit ${tool.name}.`);
    const progress = (message: string) => call.progress(redact(message, hidden));
    const state = await bounded("its toolkit's start", shared.state, call.signal);
    const context = { ...call, progress, settings: shared.settings, state };
    const hookCall = { tool: tool.name, input, context };
    if (shared.before) await bounded("the before hook", () => shared.before?.(hookCall), call.signal);
    const outcome = await produce({ given, input }, context, retried).catch(toFailure);
    if (!shared.after) return outcome;
    // The tool has run by now, and a failing hook must not make it look as if it had not.
    await bounded("the after hook", () => shared.after?.({ ...hookCall, outcome })).catch((error) =>
      logFault("after_hook_failed", error, { tool: tool.name }),
    );
    return outcome;
  }

  /** Each pass over a large result takes a while, so others are let in between them. */
  async function succeeded({ output: raw, cached }: { output: unknown; cached?: boolean }): Promise<ToolOutcome> {
    const pace = createPacer();
    const json = storable(tool, raw);
    await pace();
    const copy = parseWithExactNumbersAsText(json);
    await pace();
    const output = redact(copy, hidden);
    await pace();
    const short = unlessFaulty(tool.name, () => tool.forModel && toJson(tool.forModel(output)));
    return {
      output,
      cached,
      forModel: capped(tool, short === undefined ? output : short),
      validator: tool.output?.validator,
      note: unlessFaulty(tool.name, () => tool.note?.(output)),
      usage: cached ? undefined : unlessFaulty(tool.name, () => tool.usage?.(output)),
      lookup: tool.lookup,
      endsTurn: tool.endsTurn,
    };
  }

  function failed(message: string): ToolOutcome {
    const said = writeWithinLimit(message) ? message : describeOversize(tool.name, "error");
    const error = redact(said || `${tool.name} failed without saying why.`, hidden);
    const forModel = tool.onError === "give_nothing" ? null : capped(tool, error);
    return { error, forModel, endsTurn: tool.onError === "end_turn" || undefined };
  }

  return (input: unknown, call: CallContext): Promise<ToolOutcome> =>
    shared.gate(tool, async () => {
      const started = performance.now();
      const retried: string[] = [];
      const outcome = await runWithHooks(input, call, retried)
        .then((ran) => ("error" in ran ? { ...ran, ...failed(ran.error) } : succeeded(ran)))
        .catch((error) => failed(messageOf(error)));
      const durationMs = Math.round((performance.now() - started) * 10) / 10;
      return { ...outcome, durationMs, retried: retried.length > 0 ? redact(retried, hidden) : undefined };
    });
}

function toFailure(error: unknown): Pick<ToolOutcome, "blockedBy" | "usage"> & { error: string } {
  return { error: messageOf(error), ...(BlockedError.is(error) && { blockedBy: error.code, usage: error.usage }) };
}

function validated(schema: Schema | null, value: unknown, otherwise: string): unknown {
  const checked = schema?.validate(value) ?? { ok: true, value };
  if (checked.ok) return checked.value;
  throw new Error(`${otherwise} ${describeIssues(checked.issues)}`);
}

function storable({ name }: Tool, output: unknown): string {
  try {
    const json = writeWithinLimit(output);
    if (json !== undefined) return json;
  } catch (error) {
    throw new Error(`${name} ran, but its result cannot be written as JSON. ${messageOf(error)}`);
  }
  throw new Error(describeOversize(name));
}

function capped({ maxModelCharacters = 16_000 }: Tool, value: unknown): unknown {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (text.length <= maxModelCharacters) return value;
  const cut = text.slice(0, maxModelCharacters).toWellFormed();
  return `${cut}… [Cut at ${maxModelCharacters} of ${text.length} characters. The user has the whole result.]`;
}
