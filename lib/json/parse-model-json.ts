import { jsonrepair } from "jsonrepair";
import { messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { parseJson } from "./exact-number";
import { jsonTokens } from "./json-tokens";
import { exactNumbersIn } from "./pointer";
import { isDeeperThan, tryParseJson } from "./value";

type Parsed = { ok: true; value: unknown; notes: string[] } | { ok: false; message: string };

const fail = (message: string): Parsed => ({ ok: false, message });

/**
 * Finds the JSON in a model's answer. It mends only what loses nothing, and never completes what was cut off.
 * A call's arguments are no place for `prose`: any word outside their braces may be one of them.
 */
export function parseModelJson(text: string, { prose = true } = {}): Parsed {
  if (isJson(text)) return read(text, []);

  const answer = withoutThinking(text);
  const notes = answer === text ? [] : ["Removed the model's thinking."];
  const bare = answer.trim().replace(/^```\w*\s|```$/g, "");
  const found = isJson(bare) ? [bare.trim()] : findValues(answer);
  if (!found) return fail("The answer is truncated: its JSON is cut off before the end.");

  const [json, ...others] = found;
  if (json === undefined) return fail(text.trim() ? "The answer holds no JSON." : "The answer is empty.");
  if (others.length > 0) return fail(`The answer holds ${found.length} separate JSON values, where one was expected.`);
  const stray = findStray(bare.split(json), prose);
  if (stray) return fail(`Part of the answer stands outside its JSON: ${JSON.stringify(stray.trim().slice(0, 80))}.`);
  if (json !== answer.trim()) notes.push("Removed the code fence or prose around the JSON.");
  if (isJson(json)) return read(json, notes);
  try {
    return read(json, [...notes, "Mended the JSON's punctuation."], jsonrepair(json));
  } catch (error) {
    return fail(`The answer is not valid JSON: ${messageOf(error)}.`);
  }
}

/** More of the same object or list, after a bracket that closed too soon. */
const continuations = [/^[\s,}\]]*["'][^"'\n]*["']\s*:/, /^[\s}\]]*,\s*\w+\s*:/, /^\s*,[^[{]*[\]}]\s*$/];
/** A key whose opening brace is missing, so that its value was taken for the whole. */
const danglingKey = /["']\s*:\s*$/;

/** Of the text before the JSON and after it, a piece that cannot be thrown away. */
function findStray([before = "", ...after]: string[], prose: boolean): string | undefined {
  if (!prose) return [before, ...after].find((piece) => /[\p{L}\p{N}]/u.test(piece));
  if (danglingKey.test(before)) return before;
  return after.find((piece) => continuations.some((pattern) => pattern.test(piece)));
}

function read(written: string, notes: string[], mended = written): Parsed {
  const value = parseJson(mended);
  if (isDeeperThan(value, limits.valueLevels))
    return fail(`The answer's JSON is nested more than ${limits.valueLevels} levels deep.`);
  if (exactNumbersIn(value).some((leaf) => !Number.isFinite(Number(leaf.value.rawJSON)))) {
    return fail("The answer's JSON holds a number that is too large.");
  }
  // Parsing keeps only the last of two equal keys, and mending can drop an ellipsis or supply a value.
  if (countWords(written) !== countWords(JSON.stringify(value))) {
    return fail("The answer is not valid JSON: it repeats a key, leaves out a value or abbreviates a list.");
  }
  return { ok: true, value, notes };
}

/** Some chat templates put the opening tag in the prompt, so that only the closing one arrives. */
function withoutThinking(text: string): string {
  const opened = /^\s*<(think|thinking|reasoning)>/i.test(text);
  if (/^\s*(```|[{[])/.test(text)) return text;
  const closing = /<\/(think|thinking|reasoning)>/i.exec(text);
  if (closing) return text.slice(closing.index + closing[0].length);
  return opened ? "" : text;
}

/** The distinct objects and lists among prose, or null if one of them never ends. */
function findValues(text: string): string[] | null {
  const opening = /\{\s*(?:["'}]|\/[/*]|\w+\s*:|$)|\[\s*(?:["'[\]{\d-]|$)/g;
  const values = new Set<string>();
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const end = endOfValue(text, match.index);
    if (end === undefined) return null;
    values.add(text.slice(match.index, end));
    opening.lastIndex = end;
  }
  // Beside a real answer, a "[1]" or "{}" belongs to the prose.
  const substantial = [...values].filter((value) => /["':]/.test(value));
  return substantial.length > 0 ? substantial : [...values];
}

function endOfValue(text: string, start: number): number | undefined {
  let depth = 0;
  for (const token of jsonTokens(text, start)) {
    if (token.text === '"') return undefined;
    if (token.text === "{" || token.text === "[") depth++;
    if ((token.text === "}" || token.text === "]") && --depth === 0) return token.end;
  }
  return undefined;
}

function countWords(json: string): number {
  return [...jsonTokens(json)].filter(({ text }) => !/^[{}[\],:]$/.test(text)).length;
}

function isJson(text: string): boolean {
  return tryParseJson(text) !== undefined;
}
