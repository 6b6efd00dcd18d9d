import { parseModelJson } from "@/lib/json/parse-model-json";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";

/** Unlikely in anyone's data, so that a reply which ignored the wrapper is not mistaken for one. */
const key = "extracted_value";

export function isObjectSchema({ type, properties, anyOf, oneOf }: JsonSchema): boolean {
  return (type === "object" || (type === undefined && properties !== undefined)) && !anyOf && !oneOf;
}

/** Providers want an object at the root, so any other schema becomes the one property of an object. */
export function wrapRoot(schema: JsonSchema): JsonSchema {
  const repointed: JsonSchema = JSON.parse(JSON.stringify(schema), (name, value) =>
    name === "$ref" && typeof value === "string"
      ? value.replace(/^#(?=$|\/(?!\$defs\/|definitions\/))/, `#/properties/${key}`)
      : value,
  );
  const { $schema: _, $id: __, $defs, definitions, ...inner } = repointed;
  return {
    type: "object",
    properties: { [key]: inner },
    required: [key],
    additionalProperties: false,
    ...($defs && { $defs }),
    ...(definitions && { definitions }),
  };
}

/** Anything but the wrapper is left as it is, for the caller's checks to judge. */
export function unwrapRoot(text: string): string {
  const parsed = parseModelJson(text);
  const value = parsed.ok ? parsed.value : undefined;
  return isObject(value) && Object.keys(value).join() === key ? JSON.stringify(value[key]) : text;
}
