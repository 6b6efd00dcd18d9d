import { isExactNumber } from "../exact-number";
import { isObject } from "../value";
import { type SchemaNode, schemaFolder } from "./fold-schema";

const jsonTypes = ["string", "number", "boolean", "object", "array", "null"] as const;

export type JsonType = (typeof jsonTypes)[number];

/** What a JSON Schema allows at one place. It errs towards allowing: only a validator says what fits. */
export type Shape = {
  /** Empty where nothing is allowed, as under a key that a closed object does not have. */
  types: JsonType[];
  /** Every value that an `enum` or `const` here names. */
  choices: unknown[];
  /** Whether a string has to be one of the choices. */
  onlyChoices: boolean;
  /** The keys that an object here is known to have, or may have. */
  keys: string[];
  required: string[];
  /** The shape under an object's key or a list's index. */
  at(key: string | number): Shape;
};

export function typeOf(value: unknown): JsonType {
  if (value === null) return "null";
  if (isExactNumber(value)) return "number";
  return Array.isArray(value) ? "array" : (typeof value as JsonType);
}

export function shapeOf(root: unknown, start: unknown = root): Shape {
  const typesOf = schemaFolder(root, {
    own: ownTypes,
    all: (parts) => jsonTypes.filter((type) => parts.every((types) => types.includes(type))),
    any: (branches) => jsonTypes.filter((type) => branches.some((types) => types.includes(type))),
  });
  const choicesOf = schemaFolder<unknown[]>(root, { own: (node) => ownChoices(node) ?? [], all: union, any: union });
  const onlyChoicesOf = schemaFolder<boolean>(root, {
    own: (node) => ownChoices(node) !== undefined || !ownTypes(node).includes("string"),
    all: (parts) => parts.some(Boolean),
    any: (branches) => branches.every(Boolean),
  });
  const keysOf = schemaFolder<string[]>(root, {
    own: (node) => Object.keys(node.properties ?? {}),
    all: union,
    any: union,
  });
  // Null marks a branch that takes no object, and so has no say in which keys one needs.
  const requiredOf = schemaFolder<string[] | null>(root, {
    own: (node) => (ownTypes(node).includes("object") ? (Array.isArray(node.required) ? node.required : []) : null),
    all: (parts) => (parts.every((keys) => keys !== null) ? union(parts) : null),
    any: (branches) => branches.reduce((a, b) => (a && b ? a.filter((key) => b.includes(key)) : (a ?? b)), null),
  });

  const shapes = new Map<unknown, Shape>();
  function shape(node: unknown): Shape {
    const children = new Map<string | number, Shape>();
    const made = shapes.get(node) ?? {
      types: typesOf(node),
      choices: choicesOf(node),
      onlyChoices: onlyChoicesOf(node),
      keys: keysOf(node),
      required: requiredOf(node) ?? [],
      at: (key: string | number) => {
        const child = children.get(key) ?? shape(childOf(root, node, key));
        children.set(key, child);
        return child;
      },
    };
    shapes.set(node, made);
    return made;
  }
  return shape(start);
}

/** The subschema under an object's key or a list's index. Its references still point into the root. */
export function childOf(root: unknown, parent: unknown, key: string | number): unknown {
  const join = (keyword: string, neutral: boolean) => (schemas: unknown[]) => {
    const telling = [...new Set(schemas)].filter((schema) => schema !== neutral);
    return telling.length > 1 ? { [keyword]: telling } : (telling[0] ?? neutral);
  };
  const own = (node: SchemaNode) => (typeof key === "number" ? ownItem(node, key) : ownProperty(node, key));
  return schemaFolder<unknown>(root, { own, all: join("allOf", true), any: join("anyOf", false) })(parent);
}

function ownProperty(node: SchemaNode, key: string): unknown {
  if (!ownTypes(node).includes("object")) return false;
  if (isObject(node.properties) && Object.hasOwn(node.properties, key)) return node.properties[key];
  // A user's pattern is run only by the validator, which has a time limit.
  return node.patternProperties ? true : (node.additionalProperties ?? true);
}

function ownItem(node: SchemaNode, index: number): unknown {
  if (!ownTypes(node).includes("array")) return false;
  if (Array.isArray(node.items)) return node.items[index] ?? node.additionalItems ?? true;
  return (Array.isArray(node.prefixItems) ? node.prefixItems[index] : undefined) ?? node.items ?? true;
}

function ownTypes(node: SchemaNode): JsonType[] {
  const declared = [node.type ?? jsonTypes].flat().map((type) => (type === "integer" ? "number" : type));
  if (node.nullable === true) declared.push("null");
  const chosen = ownChoices(node)?.map(typeOf);
  return jsonTypes.filter((type) => declared.includes(type) && (chosen?.includes(type) ?? true));
}

function ownChoices(node: SchemaNode): unknown[] | undefined {
  if ("const" in node) return [node.const];
  return Array.isArray(node.enum) ? node.enum : undefined;
}

function union<T>(lists: T[][]): T[] {
  return [...new Set(lists.flat())];
}
