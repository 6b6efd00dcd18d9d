import { toNumber } from "@/lib/json/exact-number";
import type { Shape } from "@/lib/json/schema/shape";
import { findDates, hasYear } from "@/lib/text/dates";
import { findAmounts } from "@/lib/text/money/scan-money";
import { emailAddress } from "../text/words";

type Scalar = { value: unknown; doubt?: string };

export function readBoolean(text: string): boolean | undefined {
  if (/^(?:yes|y|true|on|1)\.?$/i.test(text)) return true;
  return /^(?:no|n|false|off|0)\.?$/i.test(text) ? false : undefined;
}

/** The text as a value of the shape, if it is one. `keywords` are the subschema's `format` and `type`s. */
export function readScalar(text: string, shape: Shape, keywords: unknown[]): Scalar | undefined {
  if (!text) return undefined;
  const fold = (value: unknown) =>
    String(value)
      .toLowerCase()
      .replace(/[\s_-]+/g, " ")
      .replace(/\.$/, "");
  const choice = shape.choices.find((one) => one !== null && fold(one) === fold(text));
  if (choice !== undefined) return { value: choice };
  if (shape.types.includes("string") && !shape.onlyChoices) return readString(text, keywords);
  if (shape.choices.some((one) => one !== null)) return undefined;

  const flag = shape.types.includes("boolean") ? readBoolean(text) : undefined;
  if (flag !== undefined) return { value: flag };
  const [amount, another] = shape.types.includes("number") ? findAmounts(text) : [];
  if (!amount || !Number.isFinite(amount.value.toNumber())) return undefined;
  if (keywords.includes("integer") && !keywords.includes("number") && !amount.value.isInteger()) return undefined;
  return {
    value: toNumber(amount.value.toFixed()),
    doubt: another && `"${text.slice(0, 60)}" holds more than one number.`,
  };
}

function readString(text: string, keywords: unknown[]): Scalar | undefined {
  if (keywords.includes("date")) return readDate(text);
  const value = keywords.includes("email") ? emailAddress.exec(text)?.[0] : text;
  return value ? { value } : undefined;
}

function readDate(text: string): Scalar | undefined {
  const [value, other] = findDates(text).find(hasYear)?.readings ?? [];
  const doubt = other && `"${text.slice(0, 60)}" was read with the day first, but may have the month first.`;
  return value ? { value, doubt } : undefined;
}
