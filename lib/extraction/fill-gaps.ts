import type { Issue } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Shape, shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import type { Problem } from "./findings";

type Filled = {
  value: unknown;
  /** Pointers of required values that are null although the schema does not allow it. */
  gaps: Set<string>;
  problems: Problem[];
  notes: Issue[];
};

/**
 * Gives each object its required keys and no others, so that a nearly right answer can still be reviewed.
 * With `emptyForNull`, a null list or object is read as an empty one, as suits the built-in schemas.
 */
export function fillGaps(value: unknown, schema: JsonSchema, { emptyForNull }: { emptyForNull: boolean }): Filled {
  const gaps = new Set<string>();
  const problems: Problem[] = [];
  const notes: Issue[] = [];

  function visit(value: unknown, shape: Shape, pointer: string): unknown {
    if (Array.isArray(value)) return value.map((item, index) => visit(item, shape.at(index), `${pointer}/${index}`));
    if (!isObject(value) || !shape.types.includes("object")) return value;

    const entries = [...new Set([...Object.keys(value), ...shape.required])].flatMap((key) => {
      const place = pointer + toPointer([key]);
      const child = Object.hasOwn(value, key) ? value[key] : undefined;
      if (shape.at(key).types.length === 0) {
        const message = `The schema has no such key, so its value was set aside: ${JSON.stringify(child)?.slice(0, 200)}`;
        problems.push({ pointer: place, check: "schema", message });
        return [];
      }
      if (child === undefined) return [[key, omitted(shape.at(key), place, pointer === "")]];
      if (child === null && shape.required.includes(key)) return [[key, unstated(shape.at(key), place)]];
      return [[key, visit(child, shape.at(key), place)]];
    });
    return Object.fromEntries(entries);
  }

  // Leaving out a detail that may be null is terse. Leaving out anything more is probably an oversight.
  function omitted(shape: Shape, pointer: string, isTopLevel: boolean): unknown {
    if (shape.types.includes("null") && !isTopLevel) notes.push({ pointer, message: "Read a missing key as null." });
    else problems.push({ pointer, check: "schema", message: "This key is required, but the answer left it out." });
    return blank(shape, pointer);
  }

  function unstated(shape: Shape, pointer: string): unknown {
    const value = blank(shape, pointer);
    if (value !== null) notes.push({ pointer, message: "Read null as empty." });
    if (gaps.has(pointer)) {
      // Asking again would only press the model to invent it.
      const message = "The schema requires this value, but none was found in the text.";
      problems.push({ pointer, check: "schema", message, inSource: true });
    }
    return value;
  }

  function blank(shape: Shape, pointer: string): unknown {
    if (shape.types.includes("null")) return null;
    if (emptyForNull && shape.types.includes("array")) return [];
    if (emptyForNull && shape.types.includes("object")) {
      return Object.fromEntries(shape.required.map((key) => [key, blank(shape.at(key), pointer + toPointer([key]))]));
    }
    gaps.add(pointer);
    return null;
  }

  return { value: visit(value, shapeOf(schema), ""), gaps, problems, notes };
}
