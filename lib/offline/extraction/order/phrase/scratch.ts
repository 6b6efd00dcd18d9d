import type { Passage } from "@/lib/offline/extraction/text/passage";

/** A passage being read. What has been understood is struck out of `rest` with `¦`, and what remains is the name. */
export type Scratch = { passage: Passage; rest: string };

export function strike(scratch: Scratch, match: RegExpExecArray | null): RegExpExecArray | null {
  if (!match) return null;
  const { length } = match[0];
  scratch.rest = scratch.rest.slice(0, match.index) + "¦".repeat(length) + scratch.rest.slice(match.index + length);
  return match;
}

/** Strikes out the first match of a rule, and gives it. */
export function take(scratch: Scratch, rule: RegExp): RegExpExecArray | null {
  return strike(scratch, rule.exec(scratch.rest));
}

export function takeFirst(scratch: Scratch, rules: RegExp[]): RegExpExecArray | null {
  return rules.reduce<RegExpExecArray | null>((found, rule) => found ?? take(scratch, rule), null);
}
