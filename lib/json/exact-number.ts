// `JSON.parse` rounds a number to about 16 digits, which turns one 64-bit id into another. `parseJson` keeps such a
// number as it was written, in the language's own raw JSON, which `JSON.stringify` writes back digit for digit. So
// nothing that only passes a value on has to know of it, and whatever reads JSON must read it here.

/** A number that a double would change. Every other number is a plain `number`. It cannot be sent to a worker. */
export type ExactNumber = RawJSON;

export function isExactNumber(value: unknown): value is ExactNumber {
  return typeof value === "object" && value !== null && "rawJSON" in value && Boolean(JSON.isRawJSON?.(value));
}

/** The value of a number in JSON's notation. */
export function toNumber(written: string): number | ExactNumber {
  if (fitsDouble(written)) return Number(written);
  if (!JSON.rawJSON) throw new Error(`This browser would round the number ${written}. Update it, or use another.`);
  return JSON.rawJSON(written);
}

/** `JSON.parse`, except that no number is changed. */
export function parseJson(text: string): unknown {
  // A reviver makes parsing several times slower, and is seldom needed.
  if (!mayHoldExactNumber(text)) return JSON.parse(text);
  if (!JSON.rawJSON) return parseInOldBrowser(text);
  return JSON.parse(text, (_, value, { source = "" }) => (typeof value === "number" ? toNumber(source) : value));
}

/** A deep copy that shares no part. `structuredClone` does not keep an exact number. */
export function copyJson<T extends object>(value: T): T {
  return parseJson(JSON.stringify(value)) as T;
}

/** It cannot tell us how a number was written, so we look for ourselves, and refuse one that it would round. */
function parseInOldBrowser(text: string): unknown {
  const withoutStrings = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/g, "");
  for (const written of withoutStrings.match(longNumber) ?? []) toNumber(written);
  return JSON.parse(text);
}

/** Sixteen digits or more, or an exponent of three. Any shorter number fits a double. */
const longNumber = /(?<![\w.])(?:\d[\d.]{15,}(?:e[+-]?\d+)?|\d[\d.]*e[+-]?\d{3,})/gi;

/** A quick look at JSON text, which digits inside a string can also satisfy. */
export function mayHoldExactNumber(text: string): boolean {
  return text.match(longNumber)?.some((written) => !fitsDouble(written)) ?? false;
}

function fitsDouble(written: string): boolean {
  return significantDigits(written) === significantDigits(String(Number(written))) && Number.isFinite(Number(written));
}

function significantDigits(written: string): string | undefined {
  const [mantissa = ""] = written.split(/e/i);
  return /[1-9](\d*[1-9])?/.exec(mantissa.replace(".", ""))?.[0];
}

/** A copy with each exact number replaced, or the value itself if it holds none. */
export function mapExactNumbers(value: unknown, replace: (written: string) => unknown): unknown {
  if (isExactNumber(value)) return replace(value.rawJSON);
  if (typeof value !== "object" || value === null) return value;
  const before = Object.entries(value);
  const after = before.map(([key, child]) => [key, mapExactNumbers(child, replace)] as const);
  if (after.every(([, child], index) => Object.is(child, before[index]?.[1]))) return value;
  return Array.isArray(value) ? after.map(([, child]) => child) : Object.fromEntries(after);
}

/** For data that other programs will read, most of which would round a long number but leave a string alone. */
export function withExactNumbersAsText(value: unknown): unknown {
  return mapExactNumbers(value, String);
}

/** `parseJson` and then `withExactNumbersAsText`, without a walk through the value where there is no such number. */
export function parseWithExactNumbersAsText(text: string): unknown {
  return mayHoldExactNumber(text) ? withExactNumbersAsText(parseJson(text)) : JSON.parse(text);
}

/** Why a number is refused where only a double will do. */
export function describeRounding({ rawJSON: written }: ExactNumber): string {
  const shown = written.length > 60 ? `${written.slice(0, 60)}…` : written;
  if (!Number.isFinite(Number(written))) return `${shown} is too large`;
  return `${shown} has more digits than can be kept here, and would be rounded`;
}
