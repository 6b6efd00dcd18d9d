import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import type { ToolNote } from "@/lib/toolkit/tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { Exact, toJsonNumber, Wide } from "@/tools/exact";
import { type Evaluated, evaluate } from "./evaluate";
import { constants, functions } from "./operations";

const output = z.object({
  result: z.number(),
  rounded: z.literal(true).optional(),
  exact: z.string().optional().describe("All the digits of a rounded result"),
});

type Output = z.infer<typeof output>;

/** Nobody expects every digit of 1 / 3, but a result that has lost whole units or exact digits must say so. */
function toOutput({ value, isExact }: Evaluated): Output {
  const result = toJsonNumber(value);
  if (isExact) return value.eq(result) ? { result } : { result, rounded: true, exact: value.toFixed() };
  return Math.abs(result) > Number.MAX_SAFE_INTEGER ? { result, rounded: true } : { result };
}

function noteRounding({ rounded, exact }: Output): ToolNote | undefined {
  const text = `The result is rounded to about 16 digits.${exact ? ` In full it is ${exact}.` : ""}`;
  return rounded && { text, tone: "warning" };
}

export const add = defineTool({
  name: "add",
  description: "Add two numbers.",
  input: z.strictObject({ a: z.number().describe("First number"), b: z.number().describe("Second number") }),
  output,
  note: noteRounding,
  idempotent: true,
  summary: ({ a, b }) => `Add ${a} and ${b}`,
  run: ({ a, b }) => toOutput({ value: Wide.add(a, b), isExact: true }),
});

export const areaCircle = defineTool({
  name: "area_circle",
  description: "Calculate the area of a circle from its radius.",
  input: z.strictObject({ radius: z.number().nonnegative("must not be negative").describe("Radius of the circle") }),
  output,
  note: noteRounding,
  idempotent: true,
  summary: ({ radius }) => `Calculate the area of a circle with radius ${radius}`,
  run: ({ radius }) => toOutput({ value: Exact.pow(radius, 2).times(Exact.acos(-1)), isExact: false }),
});

const names = [...constants.keys(), ...functions.keys()].join(", ");

export const calculate = defineTool({
  name: "calculate",
  description: `Evaluate an arithmetic expression. It knows + - * / ^ mod, parentheses, percentages (15% * 80), and ${names}. Angles are in radians.`,
  input: z.strictObject({
    expression: z.string().trim().min(1).max(1000).describe("Expression, such as (25 + 17) * 2"),
  }),
  output,
  note: noteRounding,
  idempotent: true,
  summary: ({ expression }) => `Calculate ${expression}`,
  run: ({ expression }) => toOutput(evaluate(expression)),
});

export const calculatorToolkit = defineToolkit({
  name: "calculator",
  description: "Decimal arithmetic.",
  instructions: "Do arithmetic with a tool, not in your head. If a step needs another's result, wait for that result.",
  tools: [add, areaCircle, calculate],
});
