/** A request that breaks one of a provider's rules. */
export class Refusal extends Error {
  constructor(message, status = 400) {
    super(message);
    this.status = status;
  }
}

export function demand(condition, message, status = 400) {
  if (!condition) throw new Refusal(message, status);
}

export const isPlainRoot = (schema) =>
  schema.type === "object" && !["anyOf", "oneOf", "allOf", "enum", "not"].some((keyword) => keyword in schema);

export const holds = (schema, test) =>
  typeof schema === "object" &&
  schema !== null &&
  (test(schema) || Object.values(schema).some((one) => holds(one, test)));

export const lacksItems = (schema) => holds(schema, (node) => node.type === "array" && !node.items);
