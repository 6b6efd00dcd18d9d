import type { Decimal } from "decimal.js";
import { Exact } from "../exact";

type MathFunction = { most: number; apply(x: Decimal, ...others: Decimal[]): Decimal };

// A remainder or a sine uses up as many of our 40 digits as its quotient or angle has, and a result needs 17.
const spareDigits = Exact.precision - 17;

export const constants = new Map([
  ["pi", Exact.acos(-1)],
  ["e", Exact.exp(1)],
]);

export const functions = new Map<string, MathFunction>([
  ["sqrt", unary((x) => x.sqrt())],
  ["cbrt", unary((x) => x.cbrt())],
  ["abs", unary((x) => x.abs())],
  ["floor", unary((x) => tidy(x).floor())],
  ["ceil", unary((x) => tidy(x).ceil())],
  ["round", { most: 2, apply: round }],
  ["min", { most: Infinity, apply: (...values) => Exact.min(...values) }],
  ["max", { most: Infinity, apply: (...values) => Exact.max(...values) }],
  // Beyond a thousand the result is out of range anyway, and the series would take minutes to say so.
  ["exp", unary((x) => x.clamp(-1000, 1000).exp())],
  ["ln", unary((x) => x.ln())],
  ["log", { most: 2, apply: (x, base) => x.log(base) }],
  ["sin", unary((x) => settle(x.sin(), x))],
  ["cos", unary((x) => settle(x.cos(), x))],
  ["tan", unary((x) => divide(settle(x.sin(), x), settle(x.cos(), x)))],
]);

export function divide(dividend: Decimal, divisor: Decimal): Decimal {
  if (divisor.isZero()) throw new Error("Division by zero has no result.");
  return dividend.div(divisor);
}

export function remainder(dividend: Decimal, divisor: Decimal): Decimal {
  const quotient = divide(dividend, divisor);
  if (dividend.isInteger() && divisor.isInteger() && dividend.e < Exact.precision) return dividend.mod(divisor);
  if (quotient.e >= spareDigits) throw new Error("The number is too large for an exact remainder.");
  return tidy(quotient).isInteger() ? new Exact(0) : dividend.mod(divisor);
}

function unary(apply: (x: Decimal) => Decimal): MathFunction {
  return { most: 1, apply };
}

function round(x: Decimal, places: Decimal = new Exact(0)): Decimal {
  if (!places.isInteger() || places.abs().gt(100)) throw new Error("round takes a whole number of decimal places.");
  return tidy(x).toNearest(Exact.pow(10, places.neg()));
}

/** Drops the last digits, which hold the errors of rounding and would make floor(10 / 3 * 3) nine. */
function tidy(x: Decimal): Decimal {
  return x.isInteger() ? x : x.toSignificantDigits(Exact.precision - 4);
}

/** Our pi has 40 digits, so sin(pi) misses zero by that much. */
function settle(value: Decimal, angle: Decimal): Decimal {
  if (angle.e >= spareDigits) throw new Error("The angle is too large for an exact result.");
  return value.abs().lt(angle.abs().times("1e-35")) ? new Exact(0) : value;
}
