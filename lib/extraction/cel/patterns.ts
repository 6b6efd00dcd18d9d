import { RE2JS } from "re2js";
import { messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import type { Spend } from "./values";

/** Of all the patterns in one schema. A short pattern such as `.{1000}` compiles to a long program. */
const maxInstructions = 20_000;

export type PatternCompiler = ReturnType<typeof createPatternCompiler>;

/** Compiles the patterns of one schema's rules. RE2 matches in linear time, and refuses what it could not. */
export function createPatternCompiler() {
  let instructions = 0;

  return function compilePattern(source: string): (text: string, spend: Spend) => boolean {
    if (source.length > limits.rulePatternCharacters) {
      throw new Error(`A pattern is over the limit of ${limits.rulePatternCharacters} characters.`);
    }
    const pattern = instructions <= maxInstructions ? parse(source) : undefined;
    const size = pattern?.programSize() ?? 0;
    instructions += size;
    if (!pattern || instructions > maxInstructions)
      throw new Error("The rules' patterns repeat too much. Simplify them.");

    return (text, spend) => {
      spend(Math.ceil((text.length * size) / 50));
      return pattern.test(text);
    };
  };
}

function parse(source: string): RE2JS {
  try {
    return RE2JS.compile(source);
  } catch (error) {
    throw new Error(`The pattern is not in RE2's syntax: ${messageOf(error).replace("error parsing regexp: ", "")}.`);
  }
}
