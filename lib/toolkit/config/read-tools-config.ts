import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { z } from "zod";
import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { isObject } from "@/lib/json/value";
import { configError } from "./config-error";
import { expandVariables } from "./expand-variables";
import { explainIssue } from "./explain-issue";
import { inOwnKeys } from "./other-clients";
import { parseConfigText } from "./parse-config-text";
import { readTextFile } from "./read-text-file";
import { toolsConfigSchema } from "./tools-config-schema";

export type ToolsConfig = z.infer<typeof toolsConfigSchema> & {
  /** Where the file is, or would be. */
  file: string;
  /** Sources that are left out. A policy may still name them. */
  disabled: string[];
  /** What the environment put into each source's `headers` and `env`. */
  secrets: { source: string; value: string }[];
};

// Striking out a "1" or a "true" would ruin results and protect nothing.
const shortestSecret = 6;

export function readToolsConfig({ TOOLS_CONFIG, variable }: Config): ToolsConfig {
  const file = resolve(/* turbopackIgnore: true */ TOOLS_CONFIG ?? "countersign.json");
  const found = existsSync(file);
  if (TOOLS_CONFIG && !found) {
    throw new AppError("invalid", `TOOLS_CONFIG names ${file}, but there is no such file. Mend the path, or unset it.`);
  }
  const json = found ? parseConfigText(file, readTextFile(file)) : {};
  const disabled = takeOutDisabled(json);

  const { value, mistakes, filled } = expandVariables(json, variable);
  if (mistakes.length > 0) throw configError(file, mistakes);
  const parsed = toolsConfigSchema.safeParse(value, { reportInput: true });
  if (!parsed.success) {
    throw configError(
      file,
      parsed.error.issues.flatMap((issue) => explainIssue(issue, toolsConfigSchema)),
    );
  }

  const secrets = filled
    .filter(({ path }) => path[2] === "headers" || path[2] === "env")
    .map(({ path, value }) => ({ source: String(path[1]), value: value.trim() }))
    .filter(({ value }) => value.length >= shortestSecret);
  const servers = Object.entries(parsed.data.mcpServers).map(([name, server]) => [name, inOwnKeys(server)]);
  return { ...parsed.data, mcpServers: Object.fromEntries(servers), file, disabled, secrets };
}

/** Comes first, so that a source whose key is not at hand can be parked. */
function takeOutDisabled(json: unknown): string[] {
  const sections = isObject(json) ? [json.mcpServers, json.openapi].filter(isObject) : [];
  return sections.flatMap((section) => {
    const names = Object.keys(section).filter((name) => isObject(section[name]) && section[name].disabled === true);
    for (const name of names) delete section[name];
    return names;
  });
}
