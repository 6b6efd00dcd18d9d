// What providers take as the schema of a JSON answer.

import { subschemas } from "@/lib/json/schema/subschemas";
import { demand, isPlainRoot } from "./refusal";

const nodesOf = (schema) => subschemas(schema).map(({ node }) => node);
const usedOf = (nodes, keywords) => keywords.find((keyword) => nodes.some((node) => keyword in node));
const optionalIn = ({ properties = {}, required = [] }) =>
  Object.keys(properties).filter((key) => !required.includes(key));
const isClosed = ({ properties, additionalProperties }) => !properties || additionalProperties === false;

/** OpenAI's rules, which Groq follows. */
export function demandStrictSchema({ schema, strict }) {
  const invalid = "Invalid schema for response_format:";
  demand(isPlainRoot(schema), `${invalid} the root must be an object.`);
  if (!strict) return;
  const nodes = nodesOf(schema);
  const used = usedOf(nodes, ["allOf", "oneOf", "not", "if", "patternProperties", "prefixItems", "uniqueItems"]);
  demand(!used, `${invalid} '${used}' is not permitted.`);
  demand(nodes.every(isClosed), `${invalid} 'additionalProperties' is required to be false.`);
  demand(nodes.flatMap(optionalIn).length === 0, `${invalid} 'required' must include every key in properties.`);
}

export function demandClaudeSchema(schema) {
  const invalid = "output_config.format.schema:";
  const nodes = nodesOf(schema);
  const used = usedOf(nodes, ["oneOf", "not", "minimum", "maximum", "exclusiveMinimum", "minLength", "maxLength"]);
  demand(!used, `${invalid} keyword '${used}' is not supported`);
  demand(nodes.every(isClosed), `${invalid} additionalProperties must be false`);
  demand(nodes.flatMap(optionalIn).length <= 24, `${invalid} too many optional parameters`);
  const unions = nodes.filter(({ anyOf, type }) => anyOf || Array.isArray(type));
  demand(unions.length <= 16, `${invalid} too many parameters with union types`);
}
