import type { BinaryOperator } from "@marcbachmann/cel-js";
import { Decimal } from "decimal.js";
import {
  asDate,
  asList,
  asNumber,
  asText,
  Duration,
  describe,
  finite,
  later,
  lengthCost,
  readDate,
  type Spend,
  Undecided,
  type Value,
} from "./values";

/** Long division takes about this many times as long as any other step. */
const divisionSteps = 10;

export const operators: Record<BinaryOperator, (a: Value, b: Value, spend: Spend) => Value> = {
  "==": equals,
  "!=": (a, b, spend) => !equals(a, b, spend),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  in: (a, b, spend) => (b instanceof Map ? b.has(asText(a)) : asList(b).some((entry) => equals(a, entry, spend))),
  "+": add,
  "-": subtract,
  "*": (a, b) => finite(asNumber(a).times(asNumber(b))),
  "/": (a, b, spend) => finite(asNumber(a).dividedBy(divisor(b, spend))),
  "%": (a, b, spend) => asNumber(a).modulo(divisor(b, spend)),
};

function equals(a: Value, b: Value, spend: Spend): boolean {
  spend(1 + lengthCost(a));
  if (a === null || b === null) return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((entry, index) => equals(entry, b[index] ?? null, spend));
  }
  if (a instanceof Map && b instanceof Map) {
    spend(a.size);
    return a.size === b.size && [...a].every(([key, entry]) => b.has(key) && equals(entry, b.get(key) ?? null, spend));
  }
  if (typeof a !== "object" && typeof a === typeof b) return a === b;
  // Values of different types are not merely unequal: `self.total != "0"` would always pass.
  return compare(a, b) === 0;
}

export function compare(a: Value, b: Value): number {
  if (a instanceof Decimal && b instanceof Decimal) return a.comparedTo(b);
  if (a instanceof Duration && b instanceof Duration) return a.milliseconds - b.milliseconds;
  const [first, second] = [readDate(a), readDate(b)];
  if (first && second) return first.getTime() - second.getTime();
  if (typeof a === "string" && typeof b === "string") return Number(a > b) - Number(a < b);
  throw new Undecided(`${describe(a)} cannot be compared with ${describe(b)}`);
}

function add(a: Value, b: Value): Value {
  if (a instanceof Duration && b instanceof Duration) return new Duration(a.milliseconds + b.milliseconds);
  if (b instanceof Duration) return later(asDate(a), b.milliseconds);
  if (a instanceof Duration) return later(asDate(b), a.milliseconds);
  if (typeof a === "string") return a + asText(b);
  if (Array.isArray(a)) return [...a, ...asList(b)];
  return finite(asNumber(a).plus(asNumber(b)));
}

function subtract(a: Value, b: Value): Value {
  if (b instanceof Duration) return add(a, new Duration(-b.milliseconds));
  const date = readDate(a);
  if (date) return new Duration(date.getTime() - asDate(b).getTime());
  return finite(asNumber(a).minus(asNumber(b)));
}

function divisor(value: Value, spend: Spend): Decimal {
  spend(divisionSteps);
  if (asNumber(value).isZero()) throw new Undecided("it divides by zero");
  return asNumber(value);
}
