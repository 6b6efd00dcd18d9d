import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { Exact, toJsonNumber } from "../exact";

export const add = defineTool({
  name: "add",
  description: "Add two numbers.",
  input: z.strictObject({ a: z.number().describe("First number"), b: z.number().describe("Second number") }),
  output: z.object({ result: z.number() }),
  idempotent: true,
  summary: ({ a, b }) => `Add ${a} and ${b}`,
  run: ({ a, b }) => ({ result: toJsonNumber(Exact.add(a, b)) }),
});
