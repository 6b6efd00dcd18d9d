import { z } from "zod";
import { defineTool } from "../define-tool";
import type { Tool } from "../tool";

/** Takes an optional number `n`, and gives back its input unless it is told otherwise. */
export function makeTool(name: string, more: Partial<Tool> = {}): Tool {
  const input = z.object({ n: z.number().optional() });
  return {
    ...defineTool({ name, description: "A tool.", input, output: z.unknown(), run: (given) => given }),
    ...more,
  };
}
