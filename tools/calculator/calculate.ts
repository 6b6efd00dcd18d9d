import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { toJsonNumber } from "../exact";
import { evaluate } from "./evaluate";
import { constants, functions } from "./operations";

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
