import type { Config } from "@/lib/config";
import { isObject } from "@/lib/json/value";
import type { Mistake } from "./config-error";

type Path = Mistake["path"];

const reference = /\$\{(?:env:)?([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** Fills in `${NAME}` and `${NAME:-default}` in every string, and says what the environment put where. */
export function expandVariables(json: unknown, variable: Config["variable"]) {
  const mistakes: Mistake[] = [];
  const filled: { path: Path; value: string }[] = [];

  function fill(path: Path, name: string, fallback: string | undefined): string {
    const value = variable(name);
    if (value && typeof value === "string") {
      filled.push({ path, value });
      return value;
    }
    if (fallback === undefined) {
      const message = `needs the variable ${name}, which is not set. Set it in .env, or write \${${name}:-default}.`;
      mistakes.push({ path, message });
    }
    return fallback ?? "";
  }

  function visit(node: unknown, path: Path): unknown {
    if (typeof node === "string") return node.replace(reference, (_, name, fallback) => fill(path, name, fallback));
    if (Array.isArray(node)) return node.map((item, index) => visit(item, [...path, index]));
    if (!isObject(node)) return node;
    return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, visit(child, [...path, key])]));
  }

  return { value: visit(json, []), mistakes, filled };
}
