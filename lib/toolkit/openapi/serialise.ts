import { isObject } from "@/lib/json/value";

// OpenAPI's styles of writing a value, which are those of URI templates (RFC 6570) and a few more. Each part of a value
// is encoded by itself, so that a server can tell a comma between items from a comma inside one.

/** `json` is no style of OpenAPI's: it stands for a parameter that is described by its `content`. */
export type Style = { name: string; style: string; explode: boolean; allowReserved?: boolean };

type Encode = (text: string) => string;

const delimiters: Record<string, string> = { spaceDelimited: "%20", pipeDelimited: "%7C" };

export function toText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function percentEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** For a path or a header: the styles `simple`, `label` and `matrix`. */
export function toSegment(given: Style, value: unknown, encode: Encode): string {
  const { style, explode } = given;
  if (style === "json") return encode(JSON.stringify(value));
  if (style === "matrix") {
    return toPairs(given, value)
      .map(([key, text]) => (text === "" ? `;${key}` : `;${key}=${text}`))
      .join("");
  }
  const parts = partsOf(value, explode ? "=" : ",", encode);
  return style === "label" ? `.${parts.join(explode ? "." : ",")}` : parts.join(",");
}

/** For a query or a form: encoded keys and values, in the styles `form`, `deepObject` and the delimited ones. */
export function toPairs(given: Style, value: unknown): [key: string, text: string][] {
  const { name, style, explode, allowReserved } = given;
  const encode = allowReserved ? encodeAllButReserved : percentEncode;
  const pair = (key: string, item: unknown): [string, string] => [percentEncode(key), encode(toText(item))];

  if (style === "json") return [pair(name, JSON.stringify(value))];
  if (style === "deepObject") return flatten(name, value).map(([key, leaf]) => pair(key, leaf));
  if (!explode) {
    const delimiter = delimiters[style] ?? ",";
    return [[percentEncode(name), partsOf(value, delimiter, encode).join(delimiter)]];
  }
  const members: [string, unknown][] = isObject(value) ? Object.entries(value) : [[name, value]];
  return members.flatMap(([key, child]) => [child].flat().map((item) => pair(key, item)));
}

function partsOf(value: unknown, afterKey: string, encode: Encode): string[] {
  if (!isObject(value)) return [value].flat().map((item) => encode(toText(item)));
  return Object.entries(value).map(([key, child]) => encode(key) + afterKey + encode(toText(child)));
}

/** OpenAPI defines only one level. Deeper ones are written `items[0][price]`, as Stripe and PHP read them. */
function flatten(key: string, value: unknown): [string, unknown][] {
  if (!isObject(value) && !Array.isArray(value)) return [[key, value ?? ""]];
  return Object.entries(value).flatMap(([inner, child]) => flatten(`${key}[${inner}]`, child));
}

/** `&`, `#` and `+` are reserved too, but would end the value or turn into a space. */
function encodeAllButReserved(text: string): string {
  return text.replace(/%[\da-f]{2}|[^:/?@$,;=%]+|%/gi, (part) => (/^%../.test(part) ? part : percentEncode(part)));
}
