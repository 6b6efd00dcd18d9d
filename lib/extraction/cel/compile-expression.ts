import { type ASTNode, Environment, ParseError } from "@marcbachmann/cel-js";
import { closest } from "fastest-levenshtein";
import type { Shape } from "@/lib/json/schema/shape";
import { functions } from "./functions";
import { anyIs, type Macro, macros } from "./macros";
import { operators } from "./operators";
import type { PatternCompiler } from "./patterns";
import {
  asBoolean,
  asInteger,
  asList,
  asNumber,
  asText,
  Exact,
  lengthCost,
  mismatch,
  type Spend,
  Undecided,
  type Value,
} from "./values";

// The library parses. Its own evaluator is not used, because it counts in binary floating point, backtracks in
// patterns and cannot be stopped. Each node becomes a closure here, and mistakes are found on the way.
const parser = new Environment({ enableOptionalTypes: true, limits: { maxDepth: 64 } });

/** `variables` has `self` first, and then one for each macro that the expression stands in. */
type Frame = { variables: Value[]; spend: Spend };
type Run = (frame: Frame) => Value;

/** What is known before any record is seen. `shape` is there for a value that the schema describes. */
type Expression = { run: Run; shape?: Shape; isNeverBoolean?: boolean; isOptional?: boolean };
type Scope = { variables: { name: string; shape?: Shape }[]; compilePattern: PatternCompiler };

/** Throws `Undecided` where the rule is neither true nor false of the value. */
export type Condition = (self: Value, spend: Spend) => boolean;

/** Throws an error whose message tells the rule's author what to mend. */
export function compileCondition(source: string, shape: Shape, compilePattern: PatternCompiler): Condition {
  const ast = parse(source);
  const whole = stated(ast, { variables: [{ name: "self", shape }], compilePattern });
  if (whole.isNeverBoolean || whole.shape?.types.includes("boolean") === false) {
    throw new Error("A rule must be true or false, as in self.total > 0.");
  }
  return (self, spend) => asBoolean(whole.run({ variables: [self], spend }));
}

function parse(source: string): ASTNode {
  try {
    return parser.parse(source).ast;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const start = error.range?.start ?? source.length;
    const place = start < source.trimEnd().length ? `character ${start + 1}` : "its end";
    throw new Error(`The rule cannot be read at ${place}: ${error.summary}.`);
  }
}

function compile(node: ASTNode, scope: Scope): Expression {
  const expression = compileNode(node, scope);
  const run: Run = (frame) => {
    frame.spend(1);
    return expression.run(frame);
  };
  return { ...expression, run };
}

/** An expression that must have a value. Null means that the text did not say, so nothing follows from it. */
function stated(node: ASTNode, scope: Scope): Expression {
  const expression = compile(node, scope);
  return { ...expression, run: (frame) => expression.run(frame) ?? unstated(node) };
}

/** A value that an operator or a function is about to go through, paid for by its length. */
function charged(run: Run): Run {
  return (frame) => {
    const value = run(frame);
    frame.spend(lengthCost(value));
    return value;
  };
}

function unstated({ input, start, end }: ASTNode): never {
  throw new Undecided(`${input.slice(start, end)} has no value`);
}

function compileNode(node: ASTNode, scope: Scope): Expression {
  const operand = (child: ASTNode) => stated(child, scope).run;
  switch (node.op) {
    case "value":
      return literal(node.args);
    case "id":
      return variable(node.args, scope);
    case ".":
    case ".?":
      return member(node.args[0], node.args[1], node.op === ".?", scope);
    case "[]":
    case "[?]":
      return member(node.args[0], node.args[1], node.op === "[?]", scope);
    case "call":
      return call(node.args[0], node.args[1], scope);
    case "rcall": {
      const [name, receiver, args] = node.args;
      const isNamespace = receiver.op === "id" && ["cel", "math"].includes(receiver.args);
      return call(name, isNamespace ? args : [receiver, ...args], scope);
    }
    case "list": {
      const entries = node.args.map((entry) => compile(entry, scope).run);
      return { run: (frame) => entries.map((entry) => entry(frame)), isNeverBoolean: true };
    }
    case "map": {
      const entries = node.args.map(([key, value]) => [operand(key), compile(value, scope).run] as const);
      const run: Run = (frame) => new Map(entries.map(([key, value]) => [asText(key(frame)), value(frame)]));
      return { run, isNeverBoolean: true };
    }
    case "!_": {
      const inner = operand(node.args);
      return { run: (frame) => !asBoolean(inner(frame)) };
    }
    case "-_": {
      const inner = operand(node.args);
      return { run: (frame) => asNumber(inner(frame)).negated(), isNeverBoolean: true };
    }
    case "?:": {
      const [test, yes, no] = [operand(node.args[0]), compile(node.args[1], scope), compile(node.args[2], scope)];
      return { run: (frame) => (asBoolean(test(frame)) ? yes : no).run(frame) };
    }
    case "||":
    case "&&": {
      const [sides, decisive] = [node.args.map(operand), node.op === "||"];
      return { run: (frame) => anyIs(decisive, sides, (side) => side(frame), frame.spend) === decisive };
    }
    default: {
      const asksForNull = (node.op === "==" || node.op === "!=") && node.args.some(isNull);
      const allowsNull =
        asksForNull || (node.op === "in" && node.args[1].op === "list" && node.args[1].args.some(isNull));
      const side = (child: ASTNode) => charged(allowsNull ? compile(child, scope).run : operand(child));
      const [left, right, apply] = [side(node.args[0]), side(node.args[1]), operators[node.op]];
      return {
        run: (frame) => apply(left(frame), right(frame), frame.spend),
        isNeverBoolean: "+-*/%".includes(node.op),
      };
    }
  }
}

function isNull(node: ASTNode): boolean {
  return node.op === "value" && node.args === null;
}

function literal(written: Extract<ASTNode, { op: "value" }>["args"]): Expression {
  if (written instanceof Uint8Array) throw new Error("A rule cannot use bytes.");
  const isPlain = written === null || typeof written === "string" || typeof written === "boolean";
  const value = isPlain ? written : new Exact(String(written));
  return { run: () => value, isNeverBoolean: typeof value !== "boolean" };
}

function variable(name: string, { variables }: Scope): Expression {
  const slot = variables.findLastIndex((one) => one.name === name);
  if (slot < 0)
    throw new Error(`"${name}" is not defined. The value here is self, and its keys are as in self.${name}.`);
  return { run: (frame) => frame.variables[slot] ?? null, shape: variables[slot]?.shape };
}

/** An absent key reads as null. After `.?`, so does whatever would have been under it. */
function member(holderNode: ASTNode, key: string | ASTNode, asksOptional: boolean, scope: Scope): Expression {
  const holder = compile(holderNode, scope);
  const isOptional = asksOptional || holder.isOptional;
  const keyOf = typeof key === "string" ? () => key : stated(key, scope).run;
  const run: Run = (frame) => {
    const [held, at] = [holder.run(frame), keyOf(frame)];
    if (held === null) return isOptional ? null : unstated(holderNode);
    if (held instanceof Map) return held.get(asText(at)) ?? null;
    return typeof at === "string" ? mismatch("an object", held) : (asList(held)[asInteger(at)] ?? null);
  };
  const shape = holder.shape && (typeof key === "string" ? shapeUnder(holder.shape, key) : entriesOf(holder.shape));
  return { run, shape, isOptional };
}

function shapeUnder(shape: Shape, key: string): Shape {
  if (!shape.types.includes("object"))
    throw new Error(`Only an object has a key such as "${key}", and this is not one.`);
  const keys = [...shape.keys, ...shape.required];
  if (keys.length === 0 || keys.includes(key)) return shape.at(key);
  throw new Error(`The schema has no key "${key}" here. The nearest is "${closest(key, keys)}".`);
}

/** The entries of a tuple differ, so nothing is assumed of them. */
function entriesOf(shape: Shape | undefined): Shape | undefined {
  const isList = shape?.types.includes("array") && !shape.types.includes("object");
  return isList && shape?.at(0) === shape?.at(1) ? shape?.at(0) : undefined;
}

function call(name: string, args: ASTNode[], scope: Scope): Expression {
  const [first, second, third, fourth] = args;
  const takes = macros.get(name)?.takes ?? specialForms.get(name) ?? functions.get(name)?.takes;
  if (!takes) {
    const nearest = closest(name, [...functions.keys(), ...macros.keys(), ...specialForms.keys()]);
    throw new Error(`There is no function "${name}". The nearest is "${nearest}".`);
  }
  if (!first || args.length < takes[0] || args.length > takes[1]) {
    throw new Error(`"${name}" is given too ${args.length < takes[0] ? "few" : "many"} arguments.`);
  }

  const plain = functions.get(name);
  if (plain) {
    const argument = (node: ASTNode) => charged(stated(node, scope).run);
    const [head, tail] = [argument(first), args.slice(1).map(argument)];
    const run: Run = (frame) => plain.run([head(frame), ...tail.map((arg) => arg(frame))], frame.spend);
    return { run, isNeverBoolean: !plain.isPredicate && name !== "dyn" };
  }
  if (!second) return presence(first, scope);
  if (!third) return name === "matches" ? match(first, second, scope) : fallback(first, second, scope);
  const macro = macros.get(name);
  if (!macro) return binding(first, second, third, scope);
  return comprehension(macro, { range: first, each: second, body: third, lastBody: fourth }, scope);
}

/** The calls that need more than their arguments' values, with the fewest and the most arguments of each. */
const specialForms = new Map<string, [number, number]>([
  ["has", [1, 1]],
  ["hasValue", [1, 1]],
  ["orValue", [2, 2]],
  ["matches", [2, 2]],
  ["bind", [3, 3]],
]);

function presence(subject: ASTNode, scope: Scope): Expression {
  const { run } = compile(subject, scope);
  return { run: (frame) => run(frame) !== null };
}

function fallback(subject: ASTNode, otherwise: ASTNode, scope: Scope): Expression {
  const [first, second] = [compile(subject, scope), compile(otherwise, scope)];
  return { run: (frame) => first.run(frame) ?? second.run(frame), shape: first.shape };
}

function match(subject: ASTNode, pattern: ASTNode, scope: Scope): Expression {
  if (pattern.op !== "value" || typeof pattern.args !== "string") {
    throw new Error('A pattern must be written out, as in self.matches("^[A-Z]+$").');
  }
  const [text, test] = [stated(subject, scope).run, scope.compilePattern(pattern.args)];
  return { run: (frame) => test(asText(text(frame)), frame.spend) };
}

function binding(name: ASTNode, value: ASTNode, body: ASTNode, scope: Scope): Expression {
  const bound = compile(value, scope);
  const inner = compile(body, declare(name, bound.shape, scope));
  return { ...inner, run: (frame) => inner.run(assign(bound.run(frame), frame)) };
}

type Loop = { range: ASTNode; each: ASTNode; body: ASTNode; lastBody: ASTNode | undefined };

function comprehension(macro: Macro, { range, each, body, lastBody }: Loop, scope: Scope): Expression {
  const list = stated(range, scope);
  const inner = declare(each, entriesOf(list.shape), scope);
  const [first, second] = [stated(body, inner), lastBody && stated(lastBody, inner)];
  const run: Run = (frame) => {
    const held = list.run(frame);
    const entries = held instanceof Map ? [...held.keys()] : asList(held);
    frame.spend(entries.length);
    const step = (expression: Expression) => (entry: Value) => expression.run(assign(entry, frame));
    return macro.run(entries, { first: step(first), second: second && step(second), spend: frame.spend });
  };
  return { run, shape: macro.keepsEntries && list.shape, isNeverBoolean: !macro.isPredicate };
}

function declare(name: ASTNode, shape: Shape | undefined, scope: Scope): Scope {
  if (name.op !== "id") throw new Error("A name must come first, as in self.lines.all(line, line.qty > 0).");
  return { ...scope, variables: [...scope.variables, { name: name.args, shape }] };
}

function assign(value: Value, frame: Frame): Frame {
  return { variables: [...frame.variables, value], spend: frame.spend };
}
