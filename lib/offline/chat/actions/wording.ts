import { minorUnits } from "@/lib/text/currencies/iso-currencies";

/** Two decimals, or four significant digits where those would show too little. No separators, so it can be pasted. */
export function formatNumber(value: number): string {
  if (Number.isInteger(value) || Math.abs(value) >= 1e15) return String(value);
  const isShort = String(value).length <= 8;
  return isShort ? String(value) : Math.abs(value) < 1 ? String(Number(value.toPrecision(4))) : value.toFixed(2);
}

export function formatMoney(value: number, code: string): string {
  const minimumFractionDigits = Number.isInteger(value) ? 0 : minorUnits(code);
  return `${value.toLocaleString("en", { minimumFractionDigits, maximumFractionDigits: 12 })} ${plain(code)}`;
}

export function formatChoice(items: string[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(items);
}

/** Replies are shown as Markdown, in which other people's words must stay words. */
export function plain(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*[\]<~]|(?<!\w)_/g, "\\$&");
}

export function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}
