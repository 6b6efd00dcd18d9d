import { isDeeperThan, tryParseJson } from "@/lib/json/value";

/** Deeper values could overflow the stack of whatever walks them next. */
const DEEPEST = 200;

/** The value of a text that is itself JSON, bare or in a code fence. */
export function parseJsonSource(text: string): unknown {
  const value = tryParseJson(text.trim().replace(/^```(?:json)?|```$/g, ""));
  return isDeeperThan(value, DEEPEST) ? undefined : value;
}
