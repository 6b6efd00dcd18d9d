import type {
  LanguageModelV4Message,
  LanguageModelV4Prompt,
  LanguageModelV4ToolResultOutput,
  LanguageModelV4ToolResultPart,
} from "@ai-sdk/provider";
import { portableCallId } from "@/lib/models/adapt/call-ids";
import type { EventOf } from "../log/events";
import { closingText, findCall, type Turn } from "../log/turn";

type AssistantContent = Extract<LanguageModelV4Message, { role: "assistant" }>["content"];

const noAnswer = "(No answer was given.)";

/** The log as `model` sees it. It is a pure function, so the trace can rebuild any request exactly. */
export function toHistory(turns: Turn[], model: string): LanguageModelV4Prompt {
  const usedIds = new Set<string>();
  return turns.flatMap((turn, index) => {
    const isCurrent = index === turns.length - 1;
    const messages = turnMessages({ turn, model, usedIds, isCurrent });
    // Some chat templates take a user's message only after the assistant's, and not after another or a tool's result.
    if (!isCurrent && messages.at(-1)?.role !== "assistant") messages.push(say("assistant", noAnswer));
    return messages;
  });
}

type Scope = { turn: Turn; model: string; usedIds: Set<string>; isCurrent: boolean };

function turnMessages(scope: Scope): LanguageModelV4Prompt {
  const { turn, isCurrent } = scope;
  const messages = turn.events.flatMap((event): LanguageModelV4Prompt => {
    if (event.type === "message") return [say("user", event.text)];
    // Once a repair has worked, the model sees a history in which it was right the first time.
    if (event.type === "reply" && (!event.problems || (isCurrent && turn.repairs.includes(event)))) {
      return replyMessages(event, scope);
    }
    if (event.type === "proposal" && event.rawArguments === undefined) return personalCallMessages(event, turn);
    return [];
  });
  const closing = closingText(turn);
  return closing.trim() ? [...messages, say("assistant", closing)] : messages;
}

function replyMessages({ reply, calls, problems }: EventOf<"reply">, { turn, model, usedIds }: Scope) {
  // Signatures, reasoning and call ids mean something only to the model that made them.
  const isOwn = reply.model === model;
  const content: AssistantContent = [];
  const results: LanguageModelV4ToolResultPart[] = [];

  for (const part of reply.parts) {
    const metadata = isOwn && part.providerMetadata && { providerOptions: part.providerMetadata };
    const call = calls[results.length];
    if (part.type === "tool-call" && call) {
      const keepsId = isOwn && part.providerCallId !== "" && !usedIds.has(part.providerCallId);
      const toolCallId = keepsId ? part.providerCallId : portableCallId(call.callId);
      usedIds.add(toolCallId);
      // Providers refuse a history with a name that no tool could have.
      const toolName = part.tool.replace(/[^\w-]/g, "_").slice(0, 64) || "unnamed";
      content.push({ type: "tool-call", toolCallId, toolName, input: call.input, ...metadata });
      results.push({
        type: "tool-result",
        toolCallId,
        toolName,
        output: call.told ?? outputForModel(turn, call.callId),
      });
    } else if ((part.type === "text" && part.text.trim()) || (part.type === "reasoning" && isOwn)) {
      content.push({ type: part.type, text: part.text, ...metadata });
    }
  }

  const messages: LanguageModelV4Prompt = [];
  if (content.some(({ type }) => type !== "reasoning")) messages.push({ role: "assistant", content });
  else if (problems) messages.push(say("assistant", noAnswer));
  if (results.length > 0) messages.push({ role: "tool", content: results });
  else if (problems) messages.push(say("user", problems.join("\n")));
  return messages;
}

function personalCallMessages({ callId, tool, input }: EventOf<"proposal">, turn: Turn): LanguageModelV4Prompt {
  const call = { toolCallId: portableCallId(callId), toolName: tool };
  return [
    { role: "assistant", content: [{ type: "tool-call", ...call, input }] },
    { role: "tool", content: [{ type: "tool-result", ...call, output: outputForModel(turn, callId) }] },
  ];
}

function outputForModel(turn: Turn, callId: string): LanguageModelV4ToolResultOutput {
  const result = findCall(turn, callId)?.result;
  if (!result) throw new Error(`The history was read while call ${callId} had no result.`);
  return result.told;
}

function say(role: "user" | "assistant", text: string): LanguageModelV4Message {
  return { role, content: [{ type: "text", text }] };
}
