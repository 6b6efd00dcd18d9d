import type { LanguageModelV4FunctionTool } from "@ai-sdk/provider";
import { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import { catalogueToolName } from "@/lib/toolkit/tool";
import type { Turn } from "../log/turn";

/** Above this, full schemas cost more than the extra step that it takes to pick among them. */
export const mostToolsInFull = 30;

/** OpenAI and Groq take at most 128 tools in a request. */
const mostPicked = 120;

const longestLine = 80;

export const catalogueInput = fromZod(z.object({ names: z.array(z.string()).min(1).max(mostToolsInFull) }));

/** Picking runs nothing and so needs no card; it only changes what the next request holds. */
export function catalogueTool(tools: InstalledTool[]): LanguageModelV4FunctionTool {
  const lines = tools.map(({ name, description }) => `${name}: ${firstLine(description)}`);
  const description = `Loads tools by name, so that you can call them. Load all that you need at once.\n${lines.join("\n")}`;
  return { type: "function", name: catalogueToolName, description, inputSchema: catalogueInput.json };
}

/** What the model has picked or tried to call in this turn, so that a repair shows it the schema that it missed. */
export function pickedTools(turn: Turn): Set<string> {
  const names = new Set(
    [...turn.steps, ...turn.repairs].flatMap(({ picked = [], reply }) => [
      ...picked,
      ...reply.parts.flatMap((part) => (part.type === "tool-call" ? [part.tool] : [])),
    ]),
  );
  return new Set([...names].slice(-mostPicked));
}

function firstLine(description: string): string {
  const [sentence = ""] = description.trim().split(/(?<=\.)\s|\n/);
  return sentence.length > longestLine ? `${sentence.slice(0, longestLine - 1)}…` : sentence;
}
