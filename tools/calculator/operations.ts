import type { Decimal } from "decimal.js";
import { Exact } from "../exact";

type MathFunction = { most: number; apply(x: Decimal, ...others: Decimal[]): Decimal };

export const constants = new Map([
  ["pi", Exact.acos(-1)],
  ["e", Exact.exp(1)],
]);

export const functions = new Map<string, MathFunction>([
  ["sqrt", unary((x) => x.sqrt())],
  ["cbrt", unary((x) => x.cbrt())],
  ["abs", unary((x) => x.abs())],
  ["floor", unary((x) => x.floor())],
  ["ceil", unary((x) => x.ceil())],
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
  if (divisor.isZero()) throw new Error("Division by zero has no result.");
  return dividend.mod(divisor);
}

function unary(apply: (x: Decimal) => Decimal): MathFunction {
  return { most: 1, apply };
}

function round(x: Decimal, places: Decimal = new Exact(0)): Decimal {
  if (!places.isInteger() || places.abs().gt(100)) throw new Error("round takes a whole number of decimal places.");
  return x.toNearest(Exact.pow(10, places.neg()));
}

/** Our pi has 40 digits, so sin(pi) misses zero by that much. */
function settle(value: Decimal, angle: Decimal): Decimal {
  return value.abs().lt(angle.abs().times("1e-35")) ? new Exact(0) : value;
}
