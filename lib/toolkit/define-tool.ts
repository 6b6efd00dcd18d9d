import type { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import { toInputSchema } from "./input-schema";
import type { Tool, ToolBehaviour } from "./tool";

type Definition<Input extends z.ZodObject, Output extends z.ZodType, State> = ToolBehaviour<
  z.output<Input>,
  z.input<Output>,
  z.output<Output>,
  State
> & { input: Input; output: Output };

export function defineTool<Input extends z.ZodObject, Output extends z.ZodType, State = unknown>(
  definition: Definition<Input, Output, State>,
): Tool<State> {
  // The types can be forgotten here because the schemas check every value on its way in and out.
  const behaviour = definition as unknown as ToolBehaviour<unknown, unknown, unknown, State>;
  return { ...behaviour, input: toInputSchema(definition.input), output: fromZod(definition.output) };
}
