// A tool's schema is adapted on the way out, because one schema that a server refuses would fail every request.
// The arguments that come back are judged by the original.

import type { LanguageModelV4FunctionTool } from "@ai-sdk/provider";
import { copyJson } from "@/lib/json/exact-number";
import { valueAt } from "@/lib/json/pointer";
import type { SchemaNode } from "@/lib/json/schema/fold-schema";
import { subschemas } from "@/lib/json/schema/subschemas";
import { isObject } from "@/lib/json/value";
import { type Aliases, chooseAliases } from "./argument-names";
import { hasPlainRoot, toObjectRoot } from "./object-root";

export type ToolRules = {
  /** Anthropic takes only letters, digits and `_.-` in the name of an argument. */
  plainNames: boolean;
  /** Ollama drops `$ref`, `oneOf` and `allOf` without a word. */
  inline: boolean;
  /** For a server that has refused the schemas: only each argument's type, with the rest in the description. */
  bare: boolean;
};

/** References may branch, so writing them all out could otherwise take exponential room. */
const mostInlined = 200;

export function adaptTools(given: LanguageModelV4FunctionTool[], rules: ToolRules) {
  const aliases: Aliases = new Map();
  const tools = given.map((tool): LanguageModelV4FunctionTool => {
    const { schema, names } = adaptSchema(tool.inputSchema as SchemaNode, rules);
    if (names.size > 0) aliases.set(tool.name, names);
    const whole = rules.bare ? `\nIts arguments must fit this JSON Schema: ${JSON.stringify(tool.inputSchema)}` : "";
    return { ...tool, ...(whole && { description: `${tool.description ?? ""}${whole}` }), inputSchema: schema };
  });
  return { tools, aliases };
}

// A schema is the same object for as long as its tool is installed, and every request carries it.
const adapted = new WeakMap<SchemaNode, Map<string, ReturnType<typeof rewrite>>>();

function adaptSchema(schema: SchemaNode, rules: ToolRules) {
  const key = JSON.stringify(rules);
  const known = adapted.get(schema) ?? new Map<string, ReturnType<typeof rewrite>>();
  const result = known.get(key) ?? rewrite(schema, rules);
  adapted.set(schema, known.set(key, result));
  return result;
}

function rewrite(given: SchemaNode, { plainNames, inline, bare }: ToolRules) {
  const renames = plainNames || bare;
  const ownProperties = isObject(given.properties) ? given.properties : {};
  const keepsRoot = hasPlainRoot(given) && (!renames || chooseAliases(Object.keys(ownProperties)).size === 0);
  let schema = keepsRoot ? { ...given, type: "object", properties: ownProperties } : toObjectRoot(given);
  if (inline || bare) schema = inlined(schema);
  if (bare) schema = typesOnly(schema);
  const names = chooseAliases(renames ? Object.keys(schema.properties) : []);
  return { schema: withItems(names.size > 0 ? renamed(schema, names) : schema), names };
}

type Root = ReturnType<typeof toObjectRoot>;

function renamed({ properties, required, ...rest }: Root, names: Map<string, string>): Root {
  const entries = Object.entries(properties).map(([name, property]) => {
    const alias = names.get(name);
    if (alias === undefined) return [name, property];
    const node = isObject(property) ? property : {};
    return [alias, { ...node, description: `Stands for ${JSON.stringify(name)}. ${node.description ?? ""}`.trim() }];
  });
  return {
    ...rest,
    properties: Object.fromEntries(entries),
    ...(Array.isArray(required) && { required: required.map((name) => names.get(name) ?? name) }),
  };
}

/** OpenAI and Gemini refuse a list that does not say what it holds. */
function withItems(given: SchemaNode): SchemaNode {
  const schema = copyJson(given);
  for (const { node } of subschemas(schema)) if ([node.type].flat().includes("array")) node.items ??= {};
  return schema;
}

function typesOnly({ properties, required }: Root): Root {
  const entries = Object.entries(properties).map(([name, property]) => {
    const type = [isObject(property) ? property.type : []].flat().find((one) => one !== "null");
    return [name, type ? { type } : {}];
  });
  return { type: "object", properties: Object.fromEntries(entries), ...(Array.isArray(required) && { required }) };
}

/** Writes references out and merges `allOf`. A reference to itself, or one past the limit, allows anything. */
function inlined(root: Root): Root {
  let left = mostInlined;

  function visit(node: unknown, within: string[]): SchemaNode {
    if (!isObject(node)) return {};
    const { $ref, allOf, oneOf, anyOf = oneOf, properties, items, $defs: _, definitions: __, ...own } = node;
    const inner = (child: unknown) => visit(child, within);
    const follows = typeof $ref === "string" && !within.includes($ref) && left-- > 0;
    const children = Object.entries(isObject(properties) ? properties : {}).map(([name, one]) => [name, inner(one)]);
    return [
      follows ? visit(valueAt(root, $ref.slice(1)), [...within, $ref]) : {},
      ...(Array.isArray(allOf) ? allOf.map(inner) : []),
      {
        ...own,
        ...(Array.isArray(anyOf) && { anyOf: anyOf.map(inner) }),
        ...(isObject(properties) && { properties: Object.fromEntries(children) }),
        ...(items !== undefined && { items: inner(items) }),
      },
    ].reduce(merge);
  }

  const schema = visit(root, []);
  return { ...schema, properties: isObject(schema.properties) ? schema.properties : {} };
}

function merge(a: SchemaNode, b: SchemaNode): SchemaNode {
  return {
    ...a,
    ...b,
    ...(isObject(a.properties) && isObject(b.properties) && { properties: { ...a.properties, ...b.properties } }),
    ...(Array.isArray(a.required) &&
      Array.isArray(b.required) && { required: [...new Set([...a.required, ...b.required])] }),
  };
}
