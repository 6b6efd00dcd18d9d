import Decimal from "decimal.js";
import { isExactNumber } from "@/lib/json/exact-number";
import { tryParseJson } from "@/lib/json/value";

/** Whether something is so. A `doubt` says why that cannot be known, in words that follow the argument's name. */
export type Finding = boolean | { doubt: string };

/** Removes only the differences that Unicode and the URL standard call meaningless. */
export function canonical(text: string): string {
  const url = /^\s*https?:/i.test(text) ? URL.parse(text) : null;
  return url?.href ?? text.normalize("NFC");
}

/** Removes the differences that some programs ignore and others do not. */
export function fold(text: string): string {
  const visible = text.normalize("NFKC").replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  // By way of upper case, so that ß meets ss.
  return visible.trim().toUpperCase().toLowerCase();
}

/** True of values that differ only in type, case, Unicode form, or spaces at their ends. */
export function looksAlike(one: unknown, other: unknown): boolean {
  const [a, b] = [fold(canonical(String(one))), fold(canonical(String(other)))];
  if (a === b) return true;
  const hasNumber = typeof one === "number" || typeof other === "number";
  if (!hasNumber && isLongNumber(b)) return isLongNumber(a) && new Decimal(a).eq(b);
  return hasNumber && a !== "" && b !== "" && Number(a) === Number(b);
}

/** Whether a text is the digits of a number that a double cannot hold. */
export function isLongNumber(value: unknown): boolean {
  return typeof value === "string" && /^-?\d/.test(value) && isExactNumber(tryParseJson(value));
}
