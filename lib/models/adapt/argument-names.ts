import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import { jsonTokens } from "@/lib/json/json-tokens";
import { isObject, tryParseJson } from "@/lib/json/value";

/** For each tool that has any, the names under which its arguments are offered, by their own names. */
export type Aliases = Map<string, Map<string, string>>;

const acceptedName = /^[\w.-]{1,64}$/;
/** `DateSent<` and `DateSent>` are two arguments, and the model should still see which is which. */
const spelt: Record<string, string> = { "<": "_lt", ">": "_gt", "=": "_eq", "!": "_not" };

/** An alias for each name that Anthropic would refuse. None is the name of another argument. */
export function chooseAliases(names: string[]): Map<string, string> {
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  const aliases = new Map<string, string>();
  for (const name of names.filter((name) => !acceptedName.test(name))) {
    const stem = name.replace(/[^\w.-]/gu, (character) => spelt[character] ?? "_").slice(0, 56) || "_";
    let alias = stem;
    while (taken.has(alias)) {
      const number = (lastNumber.get(stem) ?? 1) + 1;
      lastNumber.set(stem, number);
      alias = `${stem}_${number}`;
    }
    taken.add(alias);
    aliases.set(name, alias);
  }
  return aliases;
}

/** Earlier calls are shown under the names that the model is now offered. */
export function withAliases(prompt: LanguageModelV4Prompt, aliases: Aliases): LanguageModelV4Prompt {
  return prompt.map((message) => {
    if (message.role !== "assistant") return message;
    const content = message.content.map((part) => {
      if (part.type !== "tool-call" || !isObject(part.input)) return part;
      const names = aliases.get(part.toolName);
      const entries = names && Object.entries(part.input).map(([name, value]) => [names.get(name) ?? name, value]);
      return entries ? { ...part, input: Object.fromEntries(entries) } : part;
    });
    return { ...message, content };
  });
}

/** Only the top-level keys are rewritten, in the text itself, so that every value stays as the model wrote it. */
export function restoreNames(rawArguments: string, aliases: Map<string, string>): string {
  const ownNames = new Map(aliases.entries().map(([name, alias]) => [alias, name]));
  const pieces: string[] = [];
  let [copied, depth] = [0, 0];
  let previous = { text: "", end: 0 };
  for (const token of jsonTokens(rawArguments)) {
    if (token.text === "{" || token.text === "[") depth++;
    if (token.text === "}" || token.text === "]") depth--;
    const name = token.text === ":" && depth === 1 ? ownNames.get(keyOf(previous.text)) : undefined;
    if (name !== undefined) {
      pieces.push(rawArguments.slice(copied, previous.end - previous.text.length), JSON.stringify(name));
      copied = previous.end;
    }
    previous = token;
  }
  return pieces.join("") + rawArguments.slice(copied);
}

/** Small models also write a key bare, or in single quotes. */
function keyOf(token: string): string {
  return token.startsWith('"') ? String(tryParseJson(token)) : token.replaceAll("'", "");
}
