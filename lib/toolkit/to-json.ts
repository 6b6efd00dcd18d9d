/** The value as it will read once stored. Throws on what JSON cannot hold, such as a BigInt or a cycle. */
export function toJson(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value ?? null));
}
