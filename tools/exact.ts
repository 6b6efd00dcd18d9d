import { Decimal } from "decimal.js";

/** Enough digits to hold the product of any two JSON numbers, so that a result is rounded only once. */
export const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });

export function toJsonNumber(value: Decimal): number {
  const number = value.toNumber();
  if (!Number.isFinite(number)) throw new Error("The result is too large to be written as a number.");
  if (number === 0 && !value.isZero()) throw new Error("The result is too small to be written as a number.");
  // Adding zero turns -0 into 0.
  return number + 0;
}

/** Holds every digit of a sum, a product or a whole power within the range of JSON numbers. Too slow for the rest. */
export const Wide = Exact.clone({ precision: 1000 });
