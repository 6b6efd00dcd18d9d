import type { Decimal } from "decimal.js";
import { Exact, Wide } from "../exact";
import { constants, divide, functions, remainder } from "./operations";
import { tokenize } from "./tokenize";

const maxDepth = 64;
const spareDigits = 10;
const startsOperand = /^(?!mod$)[\d.a-z(√]/;

/** `isExact` is false once a step has had more digits than are kept, as 1 / 3 and pi have. */
export type Evaluated = { value: Decimal; isExact: boolean };

/**
 * A recursive-descent parser that works out each value as it goes. From loosest to tightest:
 * `+ -`, then `* / mod`, then a sign, then `^` (to the right), then `%` as a percentage.
 */
export function evaluate(expression: string): Evaluated {
  const tokens = tokenize(expression);
  let index = 0;
  let depth = 0;
  let isExact = true;

  /** A value that fills nearly all the digits that its step works with has been cut off there, or is about to be. */
  function noted(value: Decimal, { precision } = Exact): Decimal {
    if (value.precision() > precision - spareDigits) isExact = false;
    return new Exact(checked(value));
  }

  const peek = (ahead = 0) => tokens[index + ahead]?.text ?? "";

  function take(text: string): boolean {
    if (peek() !== text) return false;
    index++;
    return true;
  }

  function unexpected(wanted: string): Error {
    const token = tokens[index];
    if (!token) return new Error(`The expression ends where ${wanted} should follow.`);
    const hint = token.text === "," ? " Write numbers with a decimal point and no separators." : "";
    return new Error(`Expected ${wanted} at character ${token.position}, but found “${token.text}”.${hint}`);
  }

  function sum(): Decimal {
    let value = product();
    while (peek() === "+" || peek() === "-") {
      const sign = tokens[index++]?.text === "+" ? 1 : -1;
      // As on a desk calculator, 200 + 10% is 220.
      const isShare = peek(1) === "%" && ["", "+", "-", ")", ","].includes(peek(2)) && peek(-2) !== "%";
      const term = Wide.mul(product(), isShare ? Wide.mul(value, sign) : sign);
      value = noted(Wide.add(value, term), Wide);
    }
    return value;
  }

  function product(): Decimal {
    let value = signed();
    while (true) {
      if (take("/")) value = noted(divide(noted(value), noted(signed())));
      else if (take("mod") || take("%")) value = noted(remainder(value, signed()));
      // The sign may be left out before a name or a bracket: 2pi, 3(4 + 5).
      else if (take("*") || /^[a-z(√]/.test(peek())) value = noted(Wide.mul(value, signed()), Wide);
      else return value;
    }
  }

  function signed(): Decimal {
    if (++depth > maxDepth) throw new Error(`The expression is nested more than ${maxDepth} levels deep.`);
    const value = take("-") ? signed().neg() : take("+") ? signed() : power();
    depth--;
    return value;
  }

  function power(): Decimal {
    let value = take("√") ? noted(noted(operand()).sqrt()) : operand();
    // Between two operands, % is the remainder.
    if (!startsOperand.test(peek(1)) && take("%")) value = noted(Wide.div(value, 100), Wide);
    if (!take("^")) return value;
    const exponent = signed();
    const isWhole = value.isInteger() && exponent.isInteger() && !exponent.isNegative();
    if (isWhole) return noted(Wide.pow(value, exponent), Wide);
    noted(value);
    const raised = exponent.isNegative() ? divide(new Exact(1), value.pow(exponent.neg())) : value.pow(exponent);
    return noted(raised);
  }

  function operand(): Decimal {
    const text = peek();
    if (take("(")) return closed(sum());
    if (!/^(\.?\d|[a-z])/.test(text)) throw unexpected("a number");
    index++;
    return /^[\d.]/.test(text) ? checked(new Exact(text)) : noted(constants.get(text) ?? call(text));
  }

  function call(name: string): Decimal {
    const known = functions.get(name);
    if (!known) throw new Error(`“${name}” is unknown. Use ${[...constants.keys(), ...functions.keys()].join(", ")}.`);
    if (!take("(")) throw unexpected(`“(” after ${name}`);
    const first = sum();
    const others: Decimal[] = [];
    while (take(",")) others.push(sum());
    if (others.length >= known.most) throw new Error(`${name} was given too many numbers: it takes ${known.most}.`);
    return closed(known.apply(noted(first), ...others));
  }

  function closed(value: Decimal): Decimal {
    if (!take(")")) throw unexpected("“)”");
    return value;
  }

  const value = sum();
  if (index < tokens.length) throw unexpected("an operator");
  return { value, isExact };
}

/** Keeping every step within the range of a JSON number also bounds the time that the next can take. */
function checked(value: Decimal): Decimal {
  if (value.isNaN()) throw new Error("The expression has no real result.");
  if (!value.isFinite() || Math.abs(value.e) > 308) throw new Error("A value is out of range (1e-308 to 1e308).");
  return value;
}
