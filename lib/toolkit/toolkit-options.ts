import { z } from "zod";
import { runOptionsSchema } from "./run-options";

/** What countersign.json can say about a toolkit, whatever its source. */
export const toolkitOptionsSchema = z
  .strictObject({
    enabled: z.boolean().describe("Whether a new conversation starts with it switched on."),
    prefix: z.string().regex(/^[\w-]*$/, "may hold only letters, digits, _ and -"),
    include: z.array(z.string()).describe("Tool names, before the prefix; * matches anything."),
    exclude: z.array(z.string()).describe("Wins over include."),
    instructions: z.string().describe("Added to the system prompt."),
    settings: z.record(z.string(), z.unknown()).describe("Given to the tools. The model never sees them."),
    secrets: z.record(z.string(), z.string()).describe("Like settings, and also struck out of results and errors."),
    defaults: runOptionsSchema.describe("For all its tools."),
    tools: z.record(z.string(), runOptionsSchema).describe("For single tools, by their names before the prefix."),
  })
  .partial();

export type ToolkitOptions = z.infer<typeof toolkitOptionsSchema>;
