import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { Exact, toJsonNumber } from "@/tools/exact";
import { evaluate } from "./evaluate";
import { constants, functions } from "./operations";

export const add = defineTool({
  name: "add",
  description: "Add two numbers.",
  input: z.strictObject({ a: z.number().describe("First number"), b: z.number().describe("Second number") }),
  output: z.object({ result: z.number() }),
  idempotent: true,
  summary: ({ a, b }) => `Add ${a} and ${b}`,
  run: ({ a, b }) => ({ result: toJsonNumber(Exact.add(a, b)) }),
});

export const areaCircle = defineTool({
  name: "area_circle",
  description: "Calculate the area of a circle from its radius.",
  input: z.strictObject({ radius: z.number().nonnegative("must not be negative").describe("Radius of the circle") }),
  output: z.object({ result: z.number() }),
  idempotent: true,
  summary: ({ radius }) => `Calculate the area of a circle with radius ${radius}`,
  run: ({ radius }) => ({ result: toJsonNumber(Exact.pow(radius, 2).times(Exact.acos(-1))) }),
});

const names = [...constants.keys(), ...functions.keys()].join(", ");

export const calculate = defineTool({
  name: "calculate",
  description: `Evaluate an arithmetic expression. It knows + - * / ^ mod, parentheses, percentages (15% * 80), and ${names}. Angles are in radians.`,
  input: z.strictObject({
    expression: z.string().trim().min(1).max(1000).describe("Expression, such as (25 + 17) * 2"),
  }),
  output: z.object({ result: z.number() }),
  idempotent: true,
  summary: ({ expression }) => `Calculate ${expression}`,
  run: ({ expression }) => ({ result: toJsonNumber(evaluate(expression)) }),
});

export const calculatorToolkit = defineToolkit({
  name: "calculator",
  description: "Decimal arithmetic.",
  instructions: "Do arithmetic with a tool, not in your head. If a step needs another's result, wait for that result.",
  tools: [add, areaCircle, calculate],
});
