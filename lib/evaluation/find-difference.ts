import { toPointer, valueAt } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";

/**
 * The first place where `actual` is not as expected. Keys that `expected` leaves out are not compared, a missing value
 * counts as null or an empty list, and text is compared without case or spacing.
 */
export function findDifference(expected: unknown, actual: unknown, tolerance = 1e-9, pointer = ""): string | undefined {
  const differs = () => `${pointer || "the value"} is ${show(actual)}, not ${show(expected)}`;
  if (typeof expected !== "object" || expected === null)
    return isSame(expected, actual, tolerance) ? undefined : differs();

  const list = actual ?? [];
  const sameShape = Array.isArray(expected) ? Array.isArray(list) && list.length === expected.length : isObject(actual);
  if (!sameShape) return differs();
  for (const [key, value] of Object.entries(expected)) {
    const step = toPointer([key]);
    const difference = findDifference(value, valueAt(actual, step), tolerance, pointer + step);
    if (difference) return difference;
  }
  return undefined;
}

function isSame(expected: unknown, actual: unknown, tolerance: number): boolean {
  if (typeof expected === "number" && typeof actual === "number") return Math.abs(expected - actual) <= tolerance;
  if (typeof expected === "string" && typeof actual === "string") return fold(expected) === fold(actual);
  return expected === (actual ?? null);
}

function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return isObject(value) ? "an object" : JSON.stringify(value ?? null).slice(0, 60);
}
