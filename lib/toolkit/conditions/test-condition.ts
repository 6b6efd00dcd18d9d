import Decimal from "decimal.js";
import { isExactNumber } from "@/lib/json/exact-number";
import { isContainer, isObject } from "@/lib/json/value";
import { nearestName } from "../config/config-error";
import type { Condition } from "../config/policy-schema";
import type { Argument } from "./argument";
import { comparePaths } from "./compare-paths";
import { canonical, type Finding, fold, looksAlike } from "./spelling";

// A condition is read in two ways, and neither favours the call. A rule that lets a call through needs the very value.
// A rule that holds a call back also catches every other way of giving that value.

/** For `allow`: whether the argument is beyond doubt what the condition asks for. */
export function meetsExactly(condition: Condition, { path }: Argument, input: unknown): boolean {
  const { value, hasTwin } = readArgument(input, path);
  const named = namedValues(condition);
  if (hasTwin || (named && !named.some((one) => one === comparable(value)))) return false;
  return !isBounded(condition) || (isNumber(value) && isWithin(condition, value));
}

/** For `deny` and `ask`: whether the tool may take the argument for what the condition names. */
export function mayMeet(condition: Condition, argument: Argument, input: unknown): Finding {
  const { value: given, hasTwin } = readArgument(input, argument.path);
  const named = namedValues(condition);
  if (given === null && named?.includes(null)) return true;
  const value = given ?? condition.default;

  // A list has no one value and a text has no size, so such a call is held back outright.
  if (isBounded(condition) ? !isNumber(value) : isContainer(value)) return true;
  const finding = isNumber(value) && !isWithin(condition, value) ? false : !named || isOneOf(named, value, argument);
  return finding || (hasTwin && { doubt: "is also given under another spelling of its name" });
}

/** The values that `equals` and `oneOf` leave possible. Undefined if the condition has neither. */
export function namedValues({ equals, oneOf }: Condition) {
  return equals === undefined ? oneOf : [equals];
}

export function isBounded({ min, max }: Condition): boolean {
  return min !== undefined || max !== undefined;
}

function isNumber(value: unknown): boolean {
  return typeof value === "number" || isExactNumber(value);
}

function isWithin({ min = -Infinity, max = Infinity }: Condition, number: unknown): boolean {
  const exact = new Decimal(String(comparable(number)));
  return exact.gte(min) && exact.lte(max);
}

/** A number that is too long for a double is compared by its digits, which is how a rule holds one. */
function comparable(value: unknown): unknown {
  return isExactNumber(value) ? value.rawJSON : value;
}

function isOneOf(named: unknown[], given: unknown, { byDefault, unknown }: Argument): Finding {
  const value = comparable(given === undefined ? byDefault : given);
  if (value === undefined && !unknown) return { doubt: "is left out, and the tool's own choice is not known" };
  if (value === undefined && unknown) {
    // A rule for many tools may name an argument that only some of them have.
    const near = nearestName(unknown.key, unknown.known);
    return near !== undefined && { doubt: `may mean this tool's "${near}"` };
  }
  const findings = named.map((one) => isSame(value, one));
  return findings.includes(true) || (findings.find(Boolean) ?? false);
}

function isSame(given: unknown, named: unknown): Finding {
  if (given === named) return true;
  const areTexts = typeof given === "string" && typeof named === "string";
  const finding = areTexts && (canonical(given) === canonical(named) || comparePaths(given, named));
  return finding || (looksAlike(given, named) && { doubt: `may be another spelling of ${JSON.stringify(named)}` });
}

/** A twin is a key such as `Path` beside `path`. Some servers ignore the case of keys, and would read that one. */
function readArgument(input: unknown, path: string[]): { value: unknown; hasTwin: boolean } {
  let value = input;
  let hasTwin = false;
  for (const key of path) {
    // A path stops at a list, so that the list is what gets tested.
    if (Array.isArray(value)) break;
    const parent = isObject(value) ? value : {};
    hasTwin ||= Object.keys(parent).some((other) => other !== key && fold(other) === fold(key));
    value = Object.hasOwn(parent, key) ? parent[key] : undefined;
  }
  return { value, hasTwin };
}
