import { anyOf, pattern } from "./words";

const MONTHS = `jan(?:uary)? feb(?:ruary)? mar(?:ch)? apr(?:il)? may june? july? aug(?:ust)? sep(?:t|tember)?
  oct(?:ober)? nov(?:ember)? dec(?:ember)?`;
const MONTH = anyOf(MONTHS);
const MONTH_NAMES = MONTHS.split(/\s+/).map((month) => pattern`${anyOf(month)}`);
const DAY = String.raw`\d{1,2}(?:st|nd|rd|th)?(?!\d)`;
const NAMED = String.raw`(?:${DAY}[ .-]{1,2}(?:of )?${MONTH}|${MONTH}\.? ${DAY})(?:[ ,.-]{1,3}(?:19|20)\d\d(?!\d))?`;
const NUMERIC = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d|\d\d?[-/]\d\d?[-/]\d\d`;

export const DATE = pattern`(?<![\p{L}\d./-])(?:${NUMERIC}|${NAMED})(?!\d)`;

/** The first full date in the text, as YYYY-MM-DD. */
export function readDate(text: string): { value: string; doubt?: string } | undefined {
  const written = DATE.exec(text)?.[0] ?? "";
  const [first = 0, second = 0, third = 0] = written.match(/\d+/g)?.map(Number) ?? [];
  const named = MONTH_NAMES.findIndex((name) => name.test(written)) + 1;
  if (named) return toDate(second, named, first);
  if (first > 31) return toDate(first, second, third);
  if (second > 12) return toDate(third, first, second);
  const date = toDate(third, second, first);
  // 03.04.2025 has the day first wherever it is written; 03/04/2025 has not.
  const isAmbiguous = first <= 12 && first !== second && !written.includes(".");
  return date && isAmbiguous
    ? { ...date, doubt: `${written} was read with the day first, but may have the month first.` }
    : date;
}

function toDate(year: number, month: number, day: number) {
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal ? { value: date.toISOString().slice(0, 10) } : undefined;
}
