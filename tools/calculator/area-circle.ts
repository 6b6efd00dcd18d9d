import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { Exact, toJsonNumber } from "../exact";

export const areaCircle = defineTool({
  name: "area_circle",
  description: "Calculate the area of a circle from its radius.",
  input: z.strictObject({ radius: z.number().nonnegative("must not be negative").describe("Radius of the circle") }),
  output: z.object({ result: z.number() }),
  idempotent: true,
  summary: ({ radius }) => `Calculate the area of a circle with radius ${radius}`,
  run: ({ radius }) => ({ result: toJsonNumber(Exact.pow(radius, 2).times(Exact.acos(-1))) }),
});
