import { parseJson } from "@/lib/json/exact-number";
import { isObject } from "@/lib/json/value";

const mask = "[redacted]";

/** Masks named fields at any depth, and secret values wherever they appear in a string. */
export function redact<T>(value: T, hidden: { fields?: readonly string[]; secrets?: readonly string[] }): T {
  const { fields = [] } = hidden;
  // The longest first, or a secret that holds another would be left half shown.
  const secrets = (hidden.secrets ?? [])
    .filter(Boolean)
    .flatMap(spellings)
    .sort((a, b) => b.length - a.length);
  if (fields.length === 0 && secrets.length === 0) return value;

  const strike = (text: string) => secrets.reduce((rest, secret) => rest.replaceAll(secret, mask), text);

  /** Servers often send JSON as text, and an error may end with some. */
  function visitJsonIn(text: string): string {
    if (!fields.some((field) => text.includes(field))) return text;
    const start = Math.max(0, text.search(/[[{]/));
    try {
      const json = parseJson(text.slice(start));
      return typeof json === "object" ? text.slice(0, start) + JSON.stringify(visit(json)) : text;
    } catch {
      // It may be cut short, or be several in a row.
      return text.replace(/"([^"\\]+)"(\s*:\s*)("(?:[^"\\]|\\.)*"?|[\w.+-]+)/g, (pair, key, colon) =>
        fields.includes(key) ? `"${key}"${colon}"${mask}"` : pair,
      );
    }
  }

  function visit(node: unknown): unknown {
    if (typeof node === "string") return strike(visitJsonIn(node));
    if (Array.isArray(node)) return node.map(visit);
    if (!isObject(node)) return node;
    return Object.fromEntries(
      Object.entries(node).map(([key, child]) => [strike(key), fields.includes(key) ? mask : visit(child)]),
    );
  }
  return visit(value) as T;
}

/** As it is, and as it looks inside JSON text or a URL. */
function spellings(secret: string): string[] {
  return [...new Set([secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret.toWellFormed())])];
}
