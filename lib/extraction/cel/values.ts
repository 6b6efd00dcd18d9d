import { Decimal } from "decimal.js";
import { z } from "zod";
import { isObject } from "@/lib/json/value";

/** CEL's ints and doubles are one decimal type here. A number too large for it becomes infinite, and is refused. */
export const Exact = Decimal.clone({ precision: 64, maxE: 400, minE: -400, rounding: Decimal.ROUND_HALF_UP });

export class Duration {
  readonly milliseconds: number;

  constructor(milliseconds: number) {
    this.milliseconds = milliseconds;
  }
}

export type Value = null | boolean | string | Decimal | Date | Duration | Value[] | Map<string, Value>;

/** A rule that is neither true nor false of this record. The message is a clause that says why. */
export class Undecided extends Error {}

/** Counts the work done, and throws once there has been too much. */
export type Spend = (steps: number) => void;

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (isObject(json)) return new Map(Object.entries(json).map(([key, child]) => [key, fromJson(child)]));
  if (typeof json === "number") return new Exact(json);
  return typeof json === "string" || typeof json === "boolean" ? json : null;
}

/** The steps that it takes to go through a value once, not counting what is nested in it. */
export function lengthCost(value: Value): number {
  if (typeof value === "string") return Math.floor(value.length / 10);
  return Array.isArray(value) ? value.length : 0;
}

export function describe(value: Value): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (value instanceof Decimal) return `the number ${value}`;
  if (value instanceof Date) return "a date";
  if (value instanceof Duration) return "a duration";
  if (value instanceof Map) return "an object";
  return Array.isArray(value) ? "a list" : String(value);
}

export function mismatch(wanted: string, value: Value): never {
  throw new Undecided(`it needs ${wanted} and got ${describe(value)}`);
}

export const asBoolean = (value: Value) => (typeof value === "boolean" ? value : mismatch("true or false", value));
export const asText = (value: Value) => (typeof value === "string" ? value : mismatch("text", value));
export const asNumber = (value: Value) => (value instanceof Decimal ? value : mismatch("a number", value));
export const asList = (value: Value) => (Array.isArray(value) ? value : mismatch("a list", value));

export function asInteger(value: Value): number {
  const number = asNumber(value).toNumber();
  return Number.isSafeInteger(number) ? number : mismatch("a whole number", value);
}

const isoDate = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

/** JSON has no dates, so text in ISO 8601 serves as one. A day with no time begins at midnight UTC. */
export function readDate(value: Value): Date | undefined {
  if (value instanceof Date) return value;
  const mayBeDate = typeof value === "string" && value[4] === "-";
  return mayBeDate && isoDate.safeParse(value).success ? new Date(value) : undefined;
}

export const asDate = (value: Value) => readDate(value) ?? mismatch("a date such as 2025-01-31", value);

export function later(date: Date, milliseconds: number): Date {
  const moved = new Date(date.getTime() + milliseconds);
  if (Number.isNaN(moved.getTime())) throw new Undecided("a date is out of range");
  return moved;
}

export function finite(number: Decimal): Decimal {
  if (!number.isFinite()) throw new Undecided("a number is too large");
  return number;
}
