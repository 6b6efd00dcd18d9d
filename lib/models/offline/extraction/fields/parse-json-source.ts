import { isDeeperThan } from "@/lib/json/is-deeper-than";
import { tryParseJson } from "@/lib/json/try-parse-json";

/** Deeper values could overflow the stack of whatever walks them next. */
const DEEPEST = 200;

/** The value of a text that is itself JSON, bare or in a code fence. */
export function parseJsonSource(text: string): unknown {
  const value = tryParseJson(text.trim().replace(/^```(?:json)?|```$/g, ""));
  return isDeeperThan(value, DEEPEST) ? undefined : value;
}
