import type { JsonSchema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";

type Node = Record<string, unknown>;

/** Keywords that add to a value's shape. Without them the model could not give every right answer. */
const shaping = ["allOf", "if", "dependencies", "dependentSchemas", "patternProperties", "prefixItems", "$dynamicRef"];
const bounds = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "minItems", "maxItems"];
const formats = ["date-time", "date", "time", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];
const caps = { levels: 10, properties: 5000, enumValues: 1000 };

class NotStrict extends Error {}

/**
 * The schema under OpenAI's strict rules: objects closed, every property required, optional ones nullable. Keywords
 * that only narrow a value are dropped where unsupported, since the answer is judged by the original.
 * Gives `undefined` where those rules would shut out a right answer, as for a map with free keys.
 */
export function toStrictSchema(root: JsonSchema): JsonSchema | undefined {
  const definitions = new Map<string, Node>();
  const used = { properties: 0, enumValues: 0 };

  function adapt(node: unknown, level: number): Node {
    demand(isObject(node) && !shaping.some((keyword) => keyword in node));
    const branches = node.anyOf ?? node.oneOf;
    if (node.$ref !== undefined || branches !== undefined) demand(!node.properties && !node.items && !node.required);
    if (typeof node.$ref === "string") return { $ref: refer(node.$ref) };

    const described = typeof node.description === "string" ? { description: node.description } : {};
    if (Array.isArray(branches)) return { ...described, anyOf: branches.map((branch) => adapt(branch, level)) };

    const values = "const" in node ? [node.const] : Array.isArray(node.enum) ? node.enum : undefined;
    const types = typesOf(node, values);
    used.enumValues += values?.length ?? 0;
    demand(types.length > 0 && !values?.some((value) => typeof value === "object" && value !== null));
    return {
      type: types.length === 1 ? types[0] : types,
      ...described,
      ...(values && { enum: values }),
      ...narrowing(node),
      ...(types.includes("array") && { items: adapt(node.items, level) }),
      ...(types.includes("object") && close(node, level + 1)),
    };
  }

  function close({ properties, required, additionalProperties, unevaluatedProperties }: Node, level: number): Node {
    const entries = Object.entries(isObject(properties) ? properties : {});
    const names = entries.map(([name]) => name);
    const needed: unknown[] = Array.isArray(required) ? required : [];
    used.properties += names.length;
    demand(level <= caps.levels && names.length > 0 && !additionalProperties && !unevaluatedProperties);
    demand(needed.every((name) => names.includes(String(name))));
    const adapted = entries.map(([name, property]) => {
      const schema = adapt(property, level);
      return [name, needed.includes(name) ? schema : orNull(schema)];
    });
    return { properties: Object.fromEntries(adapted), required: names, additionalProperties: false };
  }

  /** Only definitions in use are kept, and always in `$defs`. */
  function refer(reference: string): string {
    if (reference === "#") return reference;
    const [, section, name] = reference.match(/^#\/(\$defs|definitions)\/([\w.-]+)$/) ?? [];
    demand(name !== undefined && (section === "$defs" || !root.$defs));
    if (!definitions.has(name)) {
      // The placeholder ends the recursion of a definition that refers to itself.
      definitions.set(name, {});
      definitions.set(name, adapt((root.$defs ?? root.definitions)?.[name], 0));
    }
    return `#/$defs/${name}`;
  }

  try {
    const schema = adapt(root, 0);
    demand(used.properties <= caps.properties && used.enumValues <= caps.enumValues);
    return { ...schema, ...(definitions.size > 0 && { $defs: Object.fromEntries(definitions) }) } as JsonSchema;
  } catch (error) {
    if (error instanceof NotStrict) return undefined;
    throw error;
  }
}

function demand(condition: boolean): asserts condition {
  if (!condition) throw new NotStrict();
}

function typesOf({ type, nullable, properties, items }: Node, values: unknown[] | undefined): unknown[] {
  // OpenAPI's way of allowing null, which the validator honours too.
  if (type !== undefined) return [...new Set([type, nullable === true ? "null" : []].flat())];
  if (values) return [...new Set(values.map((value) => (value === null ? "null" : typeof value)))];
  return properties ? ["object"] : items ? ["array"] : [];
}

function narrowing(node: Node): Node {
  const isKept = ([keyword, value]: [string, unknown]) =>
    (bounds.includes(keyword) && typeof value === "number") ||
    (keyword === "format" && formats.includes(String(value))) ||
    (keyword === "pattern" && isPlainPattern(String(value)));
  return Object.fromEntries(Object.entries(node).filter(isKept));
}

/** Grammar engines want a pattern anchored, and know no look-around, back-reference or Unicode property. */
function isPlainPattern(pattern: string): boolean {
  return pattern.startsWith("^") && pattern.endsWith("$") && !/\(\?[^:]|\\[1-9bBkpP]/.test(pattern);
}

function orNull(schema: Node): Node {
  const branches: Node[] = Array.isArray(schema.anyOf) ? schema.anyOf : [schema];
  const allowsNull = ({ type, enum: values }: Node) =>
    [type].flat().includes("null") && (!Array.isArray(values) || values.includes(null));
  if (branches.some(allowsNull)) return schema;
  return { ...(schema.anyOf ? schema : {}), anyOf: [...branches, { type: "null" }] };
}
