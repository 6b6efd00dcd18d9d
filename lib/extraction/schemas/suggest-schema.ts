import type { SchemaNode } from "@/lib/json/schema/fold-schema";
import { isDeeperThan, isObject } from "@/lib/json/value";
import { limits } from "@/lib/limits";

// JSON Schema ignores keywords that it does not know, so {"name": "string"} is a schema that allows anything.
// Nobody who sends it means that.

const words = (list: string) => new Set(list.split(/\s+/));

const jsonTypes = words("string number integer boolean object array null");

/** Keywords that no record is likely to have as a key. */
const structural = words(`$schema $ref $dynamicRef $defs allOf anyOf oneOf not if enum const prefixItems
  additionalProperties patternProperties propertyNames x-rules x-kind`);

const constraining = words(`required dependencies dependentRequired dependentSchemas minProperties maxProperties
  unevaluatedProperties contains minContains maxContains additionalItems unevaluatedItems minItems maxItems uniqueItems
  minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern then else`);

const otherKeywords = words(`type items format id title description default examples definitions deprecated readOnly
  writeOnly nullable contentEncoding contentMediaType contentSchema`);

const aliases = new Map<string, SchemaNode>(
  Object.entries({
    str: { type: "string" },
    text: { type: "string" },
    int: { type: "integer" },
    float: { type: "number" },
    double: { type: "number" },
    decimal: { type: "number" },
    bool: { type: "boolean" },
    list: { type: "array" },
    date: { type: "string", format: "date" },
    datetime: { type: "string", format: "date-time" },
    email: { type: "string", format: "email" },
    url: { type: "string", format: "uri" },
  }),
);

/** The JSON Schema that a sketch or a sample of a record probably means. Undefined for anything else. */
export function suggestSchema(json: unknown): SchemaNode | undefined {
  if (isDeeperThan(json, limits.schemaLevels)) return undefined;
  if (Array.isArray(json) && json.length > 0) return schemaFor(json);
  if (!isObject(json) || !isSketch(json)) return undefined;
  // Providers' APIs wrap a schema, with a name beside it.
  const wrapped = [json.schema, json.parameters, json.input_schema].filter(isObject).find(hasStructure);
  return wrapped ?? objectSchemaFor(json);
}

function isSketch(node: SchemaNode): boolean {
  if (hasStructure(node)) return false;
  const entries = Object.entries(node);
  const foreign = entries.filter(([key]) => !constraining.has(key) && !otherKeywords.has(key) && !/^(\$|x-)/.test(key));
  // A record may have a key called `type`, `title` or `pattern` too.
  if (hasType(node)) return foreign.some(namesType);
  if (entries.some(namesType)) return true;
  const constrains = entries.some(([key]) => constraining.has(key)) || (isObject(node.items) && isSchema(node.items));
  return foreign.length > 0 && !constrains;
}

const namesType = ([, value]: [string, unknown]) => typeof value === "string" && jsonTypes.has(value);
const hasStructure = (node: SchemaNode) =>
  isObject(node.properties) || Object.keys(node).some((key) => structural.has(key));
const hasType = ({ type }: SchemaNode) => [type].flat().every((one) => typeof one === "string" && jsonTypes.has(one));
const isSchema = (node: SchemaNode) => (hasType(node) || hasStructure(node)) && !isSketch(node);

function schemaFor(sample: unknown): SchemaNode {
  if (Array.isArray(sample)) return { type: "array", ...(sample.length > 0 && { items: schemaFor(sample[0]) }) };
  if (isObject(sample)) return isSchema(sample) ? sample : objectSchemaFor(sample);
  if (typeof sample !== "string") return { type: sample === null ? ["string", "null"] : typeof sample };

  const word = sample.trim().toLowerCase();
  if (word.endsWith("[]")) return { type: "array", items: schemaForWord(word.slice(0, -2)) };
  return schemaForWord(word);
}

function schemaForWord(word: string): SchemaNode {
  return aliases.get(word) ?? { type: jsonTypes.has(word) ? word : "string" };
}

function objectSchemaFor(sample: SchemaNode): SchemaNode {
  const fields = Object.entries(sample).filter(([key, value]) => key !== "type" || value !== "object");
  const properties = Object.fromEntries(fields.map(([key, value]) => [key, schemaFor(value)]));
  return { type: "object", properties, required: Object.keys(properties) };
}
