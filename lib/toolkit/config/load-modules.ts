import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { messageOf } from "@/lib/errors";
import { isObject } from "@/lib/json/value";
import { defineTool } from "../define-tool";
import { toToolkit } from "../install/install-toolkit";
import type { Tool } from "../tool";
import { defineToolkit, type Toolkit } from "../toolkit";
import { configError } from "./config-error";
import type { ToolsConfig } from "./read-tools-config";

/** The toolkits in the person's own files, which need import nothing: a default function is handed what it needs. */
export async function loadModules({ file, modules }: ToolsConfig): Promise<Toolkit[]> {
  const toolkits: Toolkit[] = [];
  for (const [index, path] of modules.entries()) {
    try {
      toolkits.push(...(await loadModule(resolve(/* turbopackIgnore: true */ dirname(file), path))));
    } catch (error) {
      throw configError(file, [{ path: ["modules", index], message: `(${path}) cannot be used. ${explain(error)}` }]);
    }
  }
  return toolkits;
}

async function loadModule(path: string): Promise<Toolkit[]> {
  if (!existsSync(/* turbopackIgnore: true */ path)) throw new Error(`There is no file ${path}`);
  const {
    default: main,
    "module.exports": _,
    ...named
  } = await import(/* turbopackIgnore: true */ pathToFileURL(path).href);
  const made = typeof main === "function" ? await main({ z, defineTool: defineOwnTool, defineToolkit }) : main;
  const entries = [...new Set([made, ...Object.values(named)].flat().filter(isObject))];
  // A toolkit's tools may be exported beside it.
  const grouped = entries.flatMap(({ tools }) => tools ?? []);
  const toolkits = entries.filter((entry) => !grouped.includes(entry)).map(readEntry);
  if (toolkits.length > 0) return toolkits;
  throw new Error("It gives no tools. Export a tool, a toolkit, or a default function that returns them.");
}

function readEntry(entry: Record<string, unknown>): Toolkit {
  if (!("tools" in entry)) return toToolkit(defineOwnTool(entry));
  const { name, tools } = entry;
  if (typeof name !== "string" || !name) throw new Error('A toolkit needs a "name".');
  if (!Array.isArray(tools)) throw new Error(`The toolkit "${name}" needs a list as its "tools".`);
  return { description: "", ...entry, name, tools: tools.map(defineOwnTool) };
}

/** `defineTool` for code that no compiler has checked. A tool that has already been defined passes as it is. */
function defineOwnTool(tool: unknown): Tool {
  if (!isObject(tool) || typeof tool.name !== "string") {
    throw new Error('A tool needs a "name". Every object that the module exports must be a tool or a toolkit.');
  }
  const { name, description, input, output, run } = tool;
  const lacks = (what: string) => new Error(`The tool "${name}" needs ${what}.`);
  if (typeof description !== "string") throw lacks('a "description"');
  if (typeof run !== "function") throw lacks('a "run" function');
  if ([input, output].every((schema) => isObject(schema) && schema.validator === "Zod")) return tool as Tool;
  if (!(input instanceof z.ZodObject)) throw lacks('a Zod 4 object as its "input", such as z.object({})');
  if (!(output instanceof z.ZodType)) throw lacks('a Zod 4 schema as its "output"');
  return defineTool({ ...tool, name, description, input, output, run: run as Tool["run"] });
}

function explain(error: unknown): string {
  const message = error instanceof SyntaxError ? `It has a syntax error: ${error.message}` : messageOf(error);
  if (!/^Cannot find package '(zod|countersign|@\/)/.test(message)) return message;
  return `${message}. It need not import that: export default ({ z, defineTool, defineToolkit }) => …`;
}
