import type { LanguageModelV4FunctionTool } from "@ai-sdk/provider";
import { createId } from "@/lib/create-id";
import type { ReplyPart } from "../model";
import { openings, parseCalls } from "./call-markup";

const fence = /^```(json|xml)?|```$/g;
const code = /```.*?```|`[^`\n]*`/gs;
/** How soon after its opening a call names its tool. */
const nameWithin = 200;

/**
 * A local server that cannot parse a model's tool call passes it on as text. Text that is nothing but calls becomes
 * those calls, and so does markup that ends the text. Anything else stays text.
 */
export function readWrittenCalls(part: ReplyPart, tools: LanguageModelV4FunctionTool[]): ReplyPart[] {
  if (part.type !== "text") return [part];
  const whole = part.text.trim().replace(fence, "").trim();
  const start = /^[[{]/.test(whole) || firstOpening(whole) === 0 ? 0 : callStart(part.text, tools);
  if (start === undefined) return [part];

  const calls = parseCalls(start === 0 ? whole : part.text.slice(start), tools);
  // Bare JSON could be an answer, so it counts only if it names tools that were offered.
  const isBare = start === 0 && firstOpening(whole) !== 0;
  if (!calls || (isBare && !calls.every(({ tool }) => tools.some(({ name }) => name === tool)))) return [part];
  return [
    { ...part, text: part.text.slice(0, start) },
    ...calls.map((call) => ({ type: "tool-call" as const, providerCallId: createId("call"), ...call })),
  ];
}

/** Whether text that could not be read as calls still tries to make one. The model is then asked to send it again. */
export function hasUnreadCall(text: string, tools: LanguageModelV4FunctionTool[]): boolean {
  return firstOpening(text.trimStart()) === 0 || callStart(text, tools) !== undefined;
}

/** Markup in code, or markup that names no tool, is the model talking about calls. */
function callStart(text: string, tools: LanguageModelV4FunctionTool[]): number | undefined {
  const start = firstOpening(text.replace(code, (quoted) => " ".repeat(quoted.length)));
  const words = new Set(start === undefined ? [] : text.slice(start, start + nameWithin).split(/[^\w-]+/));
  return tools.some(({ name }) => words.has(name)) ? start : undefined;
}

function firstOpening(text: string): number | undefined {
  const found = openings.map((opening) => text.indexOf(opening)).filter((index) => index !== -1);
  return found.length > 0 ? Math.min(...found) : undefined;
}

/** Streams nothing from where a written call may begin, since shown text cannot be taken back. */
export function holdWrittenCalls(write: (delta: string) => void): (delta: string) => void {
  let held = "";
  let state: "undecided" | "speaking" | "holding" = "undecided";
  return (delta) => {
    if (state === "holding") return;
    held += delta;
    if (state === "undecided" && held.trim()) state = /^\s*[{[<`]/.test(held) ? "holding" : "speaking";
    if (state !== "speaking") return;
    const opening = firstOpening(held);
    if (opening !== undefined) state = "holding";
    const safe = opening ?? startOfPartialOpening(held);
    write(held.slice(0, safe));
    held = held.slice(safe);
  };
}

/** An opening may arrive in pieces. None has a second `<` or `[`, so only the last of those can begin one. */
function startOfPartialOpening(text: string): number {
  const start = Math.max(text.lastIndexOf("<"), text.lastIndexOf("["));
  return start !== -1 && openings.some((opening) => opening.startsWith(text.slice(start))) ? start : text.length;
}
