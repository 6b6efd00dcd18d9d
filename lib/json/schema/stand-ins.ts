import Decimal from "decimal.js";
import { mapExactNumbers } from "../exact-number";
import { exactNumbersIn } from "../pointer";

/**
 * Ajv judges only doubles, so each exact number gets one to stand in for it. The nearest would not do: it makes two
 * neighbouring ids equal, and 100.00000000000000001 a whole number that is at most 100.
 */
export function withStandIns(value: unknown): unknown {
  const written = new Set(exactNumbersIn(value).map((leaf) => leaf.value.rawJSON));
  if (written.size === 0) return value;

  const ascending = [...written]
    .map((text) => ({ text, exact: new Decimal(text) }))
    .sort((a, b) => a.exact.cmp(b.exact));
  const standIns = new Map<string, number>();
  let last = -Number.MAX_VALUE;
  for (const { text, exact } of ascending) {
    const nearest = Number(text);
    const own = exact.isInteger() ? nearest : nudge(nearest, exact.cmp(nearest));
    last = Math.max(own, nudge(last, 1));
    standIns.set(text, last);
  }
  return mapExactNumbers(value, (text) => standIns.get(text));
}

/** A double just above this one for a `direction` of 1, and just below it for -1. */
function nudge(number: number, direction: number): number {
  return number + direction * Math.max(Math.abs(number) * Number.EPSILON, Number.MIN_VALUE);
}
