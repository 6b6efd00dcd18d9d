import { createId } from "@/lib/create-id";
import { isObject, tryParseJson } from "@/lib/json/value";
import type { ReplyPart } from "../model";

const markup = /^\s*```(json)?|```\s*$|\[TOOL_CALLS\]|<\|python_tag\|>|<\/tool_call>/g;

/**
 * A local server that cannot parse a model's tool call passes it on as text. Text that is nothing but calls of the
 * tools offered becomes those calls; anything else stays text.
 */
export function readWrittenCalls(part: ReplyPart, offered: string[]): ReplyPart[] {
  if (part.type !== "text") return [part];
  const written = part.text
    .replace(markup, "")
    .split("<tool_call>")
    .filter((piece) => piece.trim())
    .flatMap(tryParseJson);
  const calls = written.flatMap((call): ReplyPart[] => {
    if (!isObject(call) || typeof call.name !== "string" || !offered.includes(call.name)) return [];
    const input = call.arguments ?? call.parameters;
    if (input === undefined) return [];
    const rawArguments = typeof input === "string" ? input : JSON.stringify(input);
    return [{ type: "tool-call", providerCallId: createId("call"), tool: call.name, rawArguments }];
  });
  return calls.length > 0 && calls.length === written.length ? calls : [part];
}

/** Streams nothing of a reply that opens as a written call would, since shown text cannot be taken back. */
export function holdWrittenCalls(write: (delta: string) => void): (delta: string) => void {
  let held = "";
  let mayBeCall: boolean | undefined;
  return (delta) => {
    held += delta;
    if (mayBeCall === undefined && held.trim()) mayBeCall = /^\s*[{[<`]/.test(held);
    if (mayBeCall !== false) return;
    write(held);
    held = "";
  };
}
