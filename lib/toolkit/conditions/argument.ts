import { schemaFolder } from "@/lib/json/schema/fold-schema";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { Schema } from "@/lib/json/schema/schema";
import { childOf, type Shape, shapeOf } from "@/lib/json/schema/shape";
import type { InputSchema } from "../input-schema";

/** What a tool's schema says of the argument that a condition names. */
export type Argument = {
  /** The keys that lead to it. */
  path: string[];
  shape: Shape;
  /** Whether it is always a list or an object, or inside a list. No condition can be tested on it then. */
  isNeverSingle: boolean;
  /** The step of the path that the schema does not have, if there is one, and the keys that it has there. */
  unknown?: { key: string; known: string[] };
  /** The schema's `default`. */
  byDefault: unknown;
  /** Checks a value for this argument alone. Undefined if its schema cannot stand alone. */
  schema(): Schema | undefined;
};

const found = new WeakMap<InputSchema, Map<string, Argument>>();

/** `name` is as a rule has it: `a.b` reaches into an object. */
export function findArgument(input: InputSchema, name: string): Argument {
  const byName = found.get(input) ?? new Map<string, Argument>();
  const argument = byName.get(name) ?? readArgument(input, name);
  found.set(input, byName.set(name, argument));
  return argument;
}

function readArgument(input: InputSchema, name: string): Argument {
  const root = input.json;
  const anyOf = (answers: boolean[]) => answers.includes(true);
  const takesOtherKeys = schemaFolder<boolean>(root, {
    own: ({ additionalProperties, patternProperties }) => Boolean(additionalProperties || patternProperties),
    all: anyOf,
    any: anyOf,
  });
  const firstOf = (defaults: unknown[]) => defaults.find((one) => one !== undefined);
  // Where branches disagree, nobody can say which default applies.
  const agreed = (defaults: unknown[]) => (new Set(defaults).size === 1 ? defaults[0] : undefined);
  const defaultOf = schemaFolder<unknown>(root, { own: (node) => node.default, all: firstOf, any: agreed });

  const path: string[] = [];
  let node: unknown = root;
  let shape = shapeOf(root);
  let unknown: Argument["unknown"];
  for (const steps = name.split("."); steps.length > 0; ) {
    const key = takeKey(steps, shape.keys);
    path.push(key);
    // A path stops at a list, so that the list is what gets tested.
    if (shape.types.includes("array") && !shape.types.includes("object")) break;
    const isFreeForm = path.length > 1 && shape.keys.length === 0 && shape.types.includes("object");
    if (!shape.keys.includes(key) && !isFreeForm && !takesOtherKeys(node)) unknown ??= { key, known: shape.keys };
    node = childOf(root, node, key);
    shape = shapeOf(root, node);
  }

  function schema(): Schema | undefined {
    if (input.at) return input.at(path);
    try {
      return fromJsonSchema(
        { allOf: [node], $defs: root.$defs, definitions: root.definitions },
        { exactChoices: true },
      );
    } catch {
      return undefined;
    }
  }
  const isNeverSingle = !shape.types.some((type) => type === "string" || type === "number" || type === "boolean");
  return { path, shape, isNeverSingle, unknown, byDefault: defaultOf(node), schema };
}

/** Takes the next key off the steps. A key may have dots of its own, as a query parameter often does. */
function takeKey(steps: string[], known: string[]): string {
  const last = steps.findLastIndex((_, index) => known.includes(steps.slice(0, index + 1).join(".")));
  return steps.splice(0, Math.max(last, 0) + 1).join(".");
}
