import type { Issue } from "@/lib/errors";
import { isExactNumber, toNumber } from "../exact-number";
import { parseModelJson } from "../parse-model-json";
import { toPointer } from "../pointer";
import { isContainer, isObject } from "../value";
import type { JsonSchema } from "./schema";
import { type Shape, shapeOf, typeOf } from "./shape";

/** Mends what a model wrote in the wrong form, where that loses nothing. A value that fits is left as it is. */
export function coerce(value: unknown, jsonSchema: JsonSchema): { value: unknown; notes: Issue[] } {
  const notes: Issue[] = [];

  function visit(given: unknown, shape: Shape, pointer: string): unknown {
    const value = convert(given, shape);
    if (!Object.is(value, given)) notes.push({ pointer, message: `Read ${describe(given)} as ${describe(value)}.` });
    if (Array.isArray(value)) return value.map((item, index) => visit(item, shape.at(index), `${pointer}/${index}`));
    if (!isObject(value) || !shape.types.includes("object")) return value;

    const entries = Object.entries(value).flatMap(([key, child]) => {
      const place = pointer + toPointer([key]);
      // Strict providers have no optional keys, so their models say null for "absent".
      if (child === null && !shape.required.includes(key) && !shape.at(key).types.includes("null")) {
        notes.push({ pointer: place, message: "Left out an optional key that was null." });
        return [];
      }
      return [[key, visit(child, shape.at(key), place)]];
    });
    return Object.fromEntries(entries);
  }

  return { value: visit(value, shapeOf(jsonSchema), ""), notes };
}

function convert(value: unknown, shape: Shape): unknown {
  if (shape.types.includes(typeOf(value))) return typeof value === "string" ? matchChoice(value, shape) : value;
  if (isExactNumber(value) && shape.types.includes("string")) return value.rawJSON;
  // Only a whole number is sure to have been written as it prints: 1.10 has lost a digit by now.
  if (Number.isSafeInteger(value) && shape.types.includes("string")) return String(value);
  if (typeof value !== "string") return value;
  const read = readString(value.trim());
  return read !== undefined && shape.types.includes(typeOf(read)) ? read : value;
}

function readString(text: string): unknown {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)) return toNumber(text);
  if (!/^(\{.*\}|\[.*\])$/s.test(text)) return undefined;
  const parsed = parseModelJson(text);
  return parsed.ok && parsed.notes.length === 0 ? parsed.value : undefined;
}

function matchChoice(text: string, { choices, onlyChoices }: Shape): unknown {
  if (!onlyChoices || choices.includes(text)) return text;
  const folded = text.trim().toLowerCase();
  const matches = choices.filter((choice) => typeof choice === "string" && choice.toLowerCase() === folded);
  return matches.length === 1 ? matches[0] : text;
}

function describe(value: unknown): string {
  if (isContainer(value)) return Array.isArray(value) ? "a list" : "an object";
  const json = JSON.stringify(value);
  return json.length > 40 ? `a ${typeOf(value)}` : json;
}
