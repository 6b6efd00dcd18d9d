import { isObject } from "@/lib/json/is-object";

const mask = "[redacted]";

/** Masks named fields at any depth, and secret values wherever they appear in a string. */
export function redact<T>(value: T, hidden: { fields?: readonly string[]; secrets?: readonly string[] }): T {
  const { fields = [], secrets = [] } = hidden;
  if (fields.length === 0 && secrets.length === 0) return value;

  function visit(node: unknown): unknown {
    if (typeof node === "string")
      return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, mask) : text), node);
    if (Array.isArray(node)) return node.map(visit);
    if (!isObject(node)) return node;
    return Object.fromEntries(
      Object.entries(node).map(([key, child]) => [key, fields.includes(key) ? mask : visit(child)]),
    );
  }
  return visit(value) as T;
}
