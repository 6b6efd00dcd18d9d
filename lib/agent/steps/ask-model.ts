import { type Model, type Retry, textOf } from "@/lib/models/model";
import { ModelError } from "@/lib/models/model-error";
import { estimateTokens } from "@/lib/models/price-usage";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import type { ConversationRecord } from "../conversation";
import { createDraftSaver } from "../log/draft-table";
import type { Reply } from "../log/events";
import type { Turn } from "../log/turn";
import { fitHistory } from "../prompt/fit-history";
import { toHistory } from "../prompt/history";
import { measureSetup, type Setup, toPrompt, toSetup } from "../prompt/setup";
import { saveSetup } from "../prompt/setup-table";
import { mostToolsInFull, pickedTools } from "../prompt/tool-catalogue";
import type { Run } from "../workers/run";
import { findUnverifiedNumbers } from "./unverified-numbers";

const temperature = 0.2;

type StepInput = { conversation: ConversationRecord; turn: Turn; model: Model; tools: InstalledTool[] };

/** One model request, with as much history as fits. Its text is streamed to watchers as it comes. */
export async function askModel(run: Run, step: StepInput): Promise<Pick<Reply, "reply" | "request" | "unverified">> {
  const { db, broadcaster } = run.context;
  const { conversation, turn, model } = step;
  const roomForPrompt = model.contextTokens - Math.min(model.contextTokens / 4, 4096);
  const setup = chooseSetup(step, roomForPrompt);
  const setupHash = await saveSetup(db, setup);

  let afterSeq = conversation.lastSeq;
  let streamed = "";
  const draft = createDraftSaver(db, conversation.id);
  function onText(text: string) {
    if (run.signal.aborted) return;
    broadcaster.publish(conversation.id, { type: "text", text, afterSeq, offset: streamed.length });
    streamed += text;
    draft.update({ afterSeq, text: streamed });
  }
  async function onRetry(retry: Retry) {
    const text = streamed || undefined;
    streamed = "";
    const committed = await run.commit((change) => change.append({ type: "retry", ...retry, text }));
    afterSeq = committed.conversation.lastSeq;
  }

  let tokens = roomForPrompt - measureSetup(setup).tokens;
  for (;;) {
    const turns = await fitHistory(db, { conversation, turn }, tokens);
    const prompt = toPrompt(setup, turns, model.id);
    try {
      const reply = await model.request({
        prompt,
        tools: setup.tools.length > 0 ? setup.tools : undefined,
        temperature,
        signal: run.signal,
        onText,
        onRetry,
      });
      await draft.discard();
      const first = (turns[0] ?? turn).message;
      const range = { fromSeq: first.seq, throughSeq: conversation.lastSeq, droppedTurns: first.turn - 1 };
      const unverified = model.isGenerative ? await findUnverifiedNumbers(textOf(reply.parts), turns) : [];
      return { reply, request: { setup: setupHash, ...range }, unverified };
    } catch (error) {
      draft.stop();
      // The window's size is often a guess, so when the server says that the prompt is too long, it is halved.
      if (!ModelError.is(error) || error.code !== "context_overflow" || turns.length === 1) throw error;
      tokens = estimateTokens(prompt.slice(1)) / 2;
      await onRetry({
        kind: "step_down",
        reason: "The history was too long, so older turns were left out.",
        waitMs: 0,
      });
    }
  }
}

/** Tools are listed in a catalogue if they are many, or if their schemas would crowd the turn out of a small window. */
function chooseSetup({ turn, model, tools }: StepInput, roomForPrompt: number): Setup {
  const catalogued = () => toSetup(tools, pickedTools(turn));
  if (!model.isGenerative) return toSetup(tools);
  if (tools.length > mostToolsInFull) return catalogued();
  const full = toSetup(tools);
  const turnTokens = estimateTokens(toHistory([turn], model.id));
  const isCrowded = turnTokens < model.contextTokens && turnTokens + measureSetup(full).tokens > roomForPrompt;
  return isCrowded && tools.length > 1 ? catalogued() : full;
}
