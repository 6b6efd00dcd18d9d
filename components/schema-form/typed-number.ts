import { type ExactNumber, toNumber } from "@/lib/json/exact-number";

export type NumberValue = number | ExactNumber;

const isWhole = (groups: string[]) => groups.every((group) => /^\d+$/.test(group));

/**
 * What a person may mean by a number as they typed it: nothing if it is no number, and two things if it is ambiguous.
 * "1,500" always is. "1.500" is only for someone whose language `writesComma` for the decimal point.
 */
export function readTypedNumber(typed: string, writesComma: boolean): NumberValue[] {
  const [, sign, digits = "", exponent = ""] = /^([+-]?)([\d.,' ]+)(e[+-]?\d+)?$/i.exec(toAscii(typed).trim()) ?? [];
  const withPoint = splitAt(digits, ".");
  const withComma = splitAt(digits, ",");
  const isPlainDecimal = withPoint && !writesComma && /^\d*\.\d*$/.test(digits);
  const readings = (isPlainDecimal ? [withPoint] : [withPoint, withComma]).flatMap((parts) => {
    if (!parts) return [];
    const whole = parts.whole.replace(/^0+/, "") || "0";
    return `${sign === "-" ? "-" : ""}${whole}${parts.fraction && `.${parts.fraction}`}${exponent}`;
  });
  return [...new Set(readings)].map(toNumber);
}

/** The digits on each side of `point`, if the rest is grouped as thousands are. */
function splitAt(digits: string, point: string): { whole: string; fraction: string } | undefined {
  const [before = "", fraction = "", ...more] = digits.split(point);
  if (more.length > 0 || !/^\d*$/.test(fraction) || before + fraction === "") return undefined;
  const [separator] = /\D/.exec(before) ?? [];
  if (!separator) return { whole: before, fraction };

  const groups = before.split(separator);
  const lengths = groups.map(({ length }) => length).join("");
  // In threes, or as in India: 1,00,000.
  const isGrouped = isWhole(groups) && groups.every(({ length }) => length <= 3) && /^([123]3+|[12]2+3)$/.test(lengths);
  return isGrouped && !before.startsWith("0") ? { whole: groups.join(""), fraction } : undefined;
}

/** The digit zero of scripts whose keyboards type their own digits: Arabic, Persian, Devanagari, Bengali, Thai, wide. */
const zeros = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10];
const signs: Record<string, string> = { "−": "-", "－": "-", "’": "'", "٬": "'", "٫": ".", "．": ".", "，": "," };

function toAscii(typed: string): string {
  return typed.replace(/[^ -~]/g, (character) => {
    const digit = zeros.map((zero) => character.charCodeAt(0) - zero).find((offset) => offset >= 0 && offset <= 9);
    return digit?.toString() ?? signs[character] ?? (character.trim() ? character : " ");
  });
}

/** One more or one less, with no digit lost on the way. */
export function stepNumber(value: NumberValue, step: 1n | -1n): NumberValue {
  const [, whole, fraction = ""] = /^(-?\d+)(?:\.(\d+))?$/.exec(JSON.stringify(value)) ?? [];
  if (!whole) return value;
  const scaled = BigInt(whole + fraction) + step * 10n ** BigInt(fraction.length);
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(fraction.length + 1, "0");
  const point = digits.length - fraction.length;
  return toNumber(`${scaled < 0n ? "-" : ""}${digits.slice(0, point)}${fraction && `.${digits.slice(point)}`}`);
}

export function browserWritesComma(): boolean {
  return new Intl.NumberFormat(navigator.language).format(0.5).includes(",");
}
