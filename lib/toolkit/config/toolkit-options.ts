import { z } from "zod";
import { runOptionsSchema } from "../run/run-options";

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

/** `*` in the pattern stands for any run of characters. */
export function matchesName(pattern: string, name: string): boolean {
  if (pattern === "*") return true;
  if (!pattern.includes("*")) return pattern === name;
  const [first = "", ...literals] = pattern.split("*");
  const last = literals.pop() ?? "";
  let position = first.length;
  for (const literal of literals) {
    const index = name.indexOf(literal, position);
    if (index < 0) return false;
    position = index + literal.length;
  }
  return name.startsWith(first) && name.endsWith(last) && position <= name.length - last.length;
}

/** Exclude wins. */
export function isIncluded(
  { include = ["*"], exclude = [] }: { include?: string[]; exclude?: string[] },
  name: string,
) {
  const matches = (pattern: string) => matchesName(pattern, name);
  return include.some(matches) && !exclude.some(matches);
}
