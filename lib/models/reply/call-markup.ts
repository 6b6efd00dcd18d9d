// The ways in which open models write a tool call. Their servers are meant to parse these, and often do not.

import type { LanguageModelV4FunctionTool } from "@ai-sdk/provider";
import { jsonTokens } from "@/lib/json/json-tokens";
import { isObject, tryParseJson } from "@/lib/json/value";

export type WrittenCall = { tool: string; rawArguments: string };

/** What opens a call, in one dialect or another. */
export const openings = [
  "<tool_call>",
  "<function=",
  "<function_calls>",
  "<invoke name=",
  "[TOOL_CALLS]",
  "<|python_tag|>",
  "<|tool_call",
  "<｜tool▁call",
  "<|channel|>commentary",
];

/** These only surround calls and part them. */
const wrappers = /<\/?tool_call>|<\/?function_calls>|\[TOOL_CALLS\]|<\|python_tag\|>|(?=<function=|<invoke )/;

/** Each gives a call's name and its body. */
const namedCalls = [
  // Llama 3.1 and Qwen3-Coder, which often leaves out the closing tag.
  /^<function=([\w.-]+)>(.*?)(?:<\/function>)?$/s,
  /^<invoke name="([\w.-]+)">(.*)<\/invoke>$/s,
  // Mistral.
  /^([\w.-]+)(?:\[ARGS\])?(\{.*\})$/s,
  // GLM.
  /^([\w.-]+)\s*(<arg_key>.*|)$/s,
];

/** Each gives the name and the value of the argument that comes next. */
const namedArguments = [
  /\s*<parameter=([^>\n]+)>\n?(.*?)\n?<\/parameter>/sy,
  /\s*<parameter name="([^"\n]+)">(.*?)<\/parameter>/sy,
  /\s*<arg_key>([^<\n]+)<\/arg_key>\s*<arg_value>(.*?)<\/arg_value>/sy,
];

/** The calls that the text consists of, or undefined if any of it is something else. */
export function parseCalls(text: string, tools: LanguageModelV4FunctionTool[]): WrittenCall[] | undefined {
  const pieces = text.split(wrappers).flatMap((piece) => piece.trim() || []);
  const calls = pieces.flatMap((piece) => (/^[[{]/.test(piece) ? jsonCalls(piece) : [namedCall(piece, tools)]));
  return calls.length > 0 && calls.every((call) => call !== undefined) ? calls : undefined;
}

/** One object or a list of them, each with a `name` and its `arguments` or `parameters`. */
function jsonCalls(json: string): (WrittenCall | undefined)[] {
  const parsed = tryParseJson(json);
  if (parsed === undefined) return [undefined];
  return (Array.isArray(parsed) ? membersOf(json).map(([, item]) => item) : [json]).map((item) => {
    const fields = new Map(item.startsWith("{") ? membersOf(item) : []);
    const tool = tryParseJson(fields.get('"name"') ?? "");
    const input = fields.get('"arguments"') ?? fields.get('"parameters"');
    if (typeof tool !== "string" || input === undefined) return undefined;
    return { tool, rawArguments: input.startsWith('"') ? String(tryParseJson(input)) : input };
  });
}

/** The keys and values of a valid object or list, as text. Parsing and writing them again could round a long number. */
function membersOf(json: string): [key: string, value: string][] {
  const members: [string, string][] = [];
  let [key, value, depth] = ["", "", 0];
  for (const { text } of jsonTokens(json)) {
    if (text === "}" || text === "]") depth--;
    if (depth === 1 && text === ":") [key, value] = [value, ""];
    else if (depth > 1 || (depth === 1 && text !== ",")) value += text;
    else if (value) {
      members.push([key, value]);
      value = "";
    }
    if (text === "{" || text === "[") depth++;
  }
  return members;
}

function namedCall(piece: string, tools: LanguageModelV4FunctionTool[]): WrittenCall | undefined {
  const [, tool, written = ""] = namedCalls.map((form) => form.exec(piece)).find(Boolean) ?? [];
  const body = written.trim();
  const offered = tools.find(({ name }) => name === tool);
  // One word by itself is a call only if it is a tool's name.
  if (!tool || (tool === piece && !offered)) return undefined;
  if (body.startsWith("{")) return tryParseJson(body) === undefined ? undefined : { tool, rawArguments: body };

  const schemas = offered?.inputSchema.properties ?? {};
  const fields = argumentsIn(body)?.map(([name, value]) => `${JSON.stringify(name)}:${toJson(value, schemas[name])}`);
  return fields && { tool, rawArguments: `{${fields.join(",")}}` };
}

function argumentsIn(body: string): [name: string, value: string][] | undefined {
  for (const form of namedArguments) {
    const matches = [...body.matchAll(new RegExp(form, "gsy"))];
    const length = matches.reduce((sum, [whole]) => sum + whole.length, 0);
    if (length === body.length) return matches.map(([, name = "", value = ""]) => [name, value]);
  }
  return undefined;
}

/** Markup has no types, so `007` and `true` stay text wherever the schema allows text. */
function toJson(value: string, schema: unknown): string {
  const forms = isObject(schema) ? [schema, schema.anyOf, schema.oneOf].flat() : [];
  const allowsText = forms.some((form) => isObject(form) && [form.type].flat().includes("string"));
  return allowsText || tryParseJson(value) === undefined ? JSON.stringify(value) : value.trim();
}
