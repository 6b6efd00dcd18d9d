import type { LanguageModelV4Prompt, LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import { isObject } from "@/lib/json/value";

export type Call = { tool: string; input: Record<string, unknown> };

type Outcome =
  | { state: "succeeded"; output: unknown; editedInput?: Record<string, unknown> }
  | { state: "failed"; message: string }
  | { state: "rejected" };

/** One message from the person, and the calls that it has led to so far. */
export type Turn = { text: string; calls: (Call & { outcome: Outcome })[] };

export function readTurns(prompt: LanguageModelV4Prompt): Turn[] {
  const turns: Turn[] = [];
  const proposed = new Map<string, Call>();
  for (const { role, content } of prompt) {
    if (role === "system") continue;
    if (role === "user")
      turns.push({ text: content.map((part) => (part.type === "text" ? part.text : "")).join(""), calls: [] });
    for (const part of content) {
      if (part.type === "tool-call") {
        proposed.set(part.toolCallId, { tool: part.toolName, input: isObject(part.input) ? part.input : {} });
      }
      const call = part.type === "tool-result" && proposed.get(part.toolCallId);
      if (call) turns.at(-1)?.calls.push({ ...call, outcome: toOutcome(part.output) });
    }
  }
  return turns;
}

function toOutcome(output: LanguageModelV4ToolResultOutput): Outcome {
  if (output.type === "execution-denied") return { state: "rejected" };
  if (output.type === "error-text") return { state: "failed", message: output.value };
  if (output.type === "error-json") return { state: "failed", message: JSON.stringify(output.value) };
  const { value } = output;
  if (isObject(value) && isObject(value.arguments) && "result" in value) {
    return { state: "succeeded", output: value.result, editedInput: value.arguments };
  }
  return { state: "succeeded", output: value };
}
