import type { InferUIMessageChunk, UIMessage } from "ai";
import type { ToolCall } from "@/lib/approvals/call";
import { textOf } from "@/lib/models/model";
import type { ConversationEvent } from "../log/events";
import { addEvent, closingText, findCall, type Turn, toTurns } from "../log/turn";
import type { StreamItem } from "./stream-turn";

/** Beside the protocol's own parts, the stream carries each event of the log, and tools' progress. */
type ChatMessage = UIMessage<never, { event: ConversationEvent; progress: { callId: string; message: string } }>;

type Chunk = InferUIMessageChunk<ChatMessage>;

/** A conversation's items in the AI SDK's UI message protocol, with one assistant message for each turn. */
export async function* toUiChunks(id: string, items: AsyncIterable<StreamItem>): AsyncGenerator<Chunk> {
  let turn: Turn | undefined;
  let writer: TurnWriter | undefined;

  for await (const item of items) {
    if (item.type === "event") {
      const { event, seen } = item;
      if (event.type === "message") {
        [turn] = toTurns([event]);
        writer = undefined;
      } else if (turn) addEvent(turn, event);
      if (seen) continue;
      yield shared(eventChunks, event, { type: "data-event", data: event, transient: true });
    }
    if (!turn) continue;
    if (!writer) {
      writer = new TurnWriter(turn);
      yield { type: "start", messageId: `${id}_${turn.message.turn}` };
    }
    yield* writer.write(item);
  }
  if (writer) yield* writer.finish();
}

// Watchers who are given the same event are given the same chunk, so that a large one is encoded only once.
const eventChunks = new WeakMap<ConversationEvent, Chunk>();
const outputChunks = new WeakMap<ConversationEvent, Chunk>();

function shared(chunks: WeakMap<ConversationEvent, Chunk>, event: ConversationEvent, chunk: Chunk): Chunk {
  if (!chunks.has(event)) chunks.set(event, chunk);
  return chunks.get(event) ?? chunk;
}

class TurnWriter {
  private readonly turn: Turn;
  private readonly introduced = new Set<ToolCall>();
  private inStep = false;
  private openText: { id: string; length: number } | undefined;

  constructor(turn: Turn) {
    this.turn = turn;
  }

  *write(item: StreamItem): Generator<Chunk> {
    if (item.type === "text") return yield* this.text(item.text, item.afterSeq);
    if (item.type === "event") return yield* this.event(item.event);
    const { callId, message } = item;
    yield { type: "data-progress", data: { callId, message }, transient: true };
  }

  *finish(): Generator<Chunk> {
    if (this.inStep) yield { type: "finish-step" };
    const { ending } = this.turn;
    if (ending?.type === "failure") yield { type: "error", errorText: ending.message };
    yield { type: "finish", finishReason: ending ? (ending.type === "answer" ? "stop" : "error") : "tool-calls" };
  }

  private *event(event: ConversationEvent): Generator<Chunk> {
    if (event.type === "reply" && !event.problems) yield* this.wholeText(textOf(event.reply.parts), event.seq);
    else if (event.type === "answer" && closingText(this.turn)) yield* this.wholeText(event.text, event.seq);
    else if (event.type === "failure" && event.text) yield* this.wholeText(event.text, event.seq);
    else if ("callId" in event) yield* this.call(event);
    else if (this.openText) {
      // The text came from an attempt that was thrown away.
      yield { type: "text-end", id: this.openText.id };
      yield { type: "reset-step" };
      this.openText = undefined;
    }
  }

  private *text(delta: string, afterSeq: number): Generator<Chunk> {
    if (!this.openText) {
      yield* this.startStep();
      this.openText = { id: `text_${afterSeq}`, length: 0 };
      yield { type: "text-start", id: this.openText.id, providerMetadata: { countersign: { afterSeq } } };
    }
    this.openText.length += delta.length;
    if (delta) yield { type: "text-delta", id: this.openText.id, delta };
  }

  /** Sends whatever of the stored text this watcher has not had as deltas. */
  private *wholeText(text: string, seq: number): Generator<Chunk> {
    if (!text && !this.openText) return yield* this.startStep();
    yield* this.text(text.slice(this.openText?.length), seq - 1);
    if (this.openText) yield { type: "text-end", id: this.openText.id };
    this.openText = undefined;
  }

  private *startStep(): Generator<Chunk> {
    if (this.inStep) yield { type: "finish-step" };
    this.inStep = true;
    yield { type: "start-step" };
  }

  private *call(event: Extract<ConversationEvent, { callId: string }>): Generator<Chunk> {
    const { callId: toolCallId } = event;
    const call = findCall(this.turn, toolCallId);
    if (!call) return;
    // A stream can begin at a decision, and the protocol knows no call until it has been given the input.
    if (!this.introduced.has(call) || (event.type === "decision" && "input" in event)) {
      this.introduced.add(call);
      yield { type: "tool-input-available", toolCallId, toolName: call.proposal.tool, input: call.input };
      yield { type: "tool-approval-request", toolCallId, approvalId: toolCallId };
    }
    if (event.type === "decision") {
      const approved = event.decision === "approve";
      yield { type: "tool-approval-response", approvalId: toolCallId, approved, reason: event.reason };
    } else if (event.type === "result") {
      if (event.state === "succeeded") {
        yield shared(outputChunks, event, { type: "tool-output-available", toolCallId, output: event.output });
      } else if (event.error !== undefined) yield { type: "tool-output-error", toolCallId, errorText: event.error };
      else yield { type: "tool-output-denied", toolCallId };
    }
  }
}
