import type { Span } from "@/lib/text/spans";
import { anyOf } from "./words";

export type Time = Span & { written: string } & (
    | { kind: "day"; date: string; isRelative: boolean }
    /** `vague` is past, or may be, but is no single day. */
    | { kind: "now" | "future" | "vague" }
  );

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const COUNTS = "a one two three four five six seven eight nine ten".split(" ");
const ORDINALS =
  `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
  fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/);

const MONTH = `(?<month>${MONTHS.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join("|")}|sept)\\b\\.?`;
const DAY = `(?:the )?(?<day>\\d{1,2}(?:st|nd|rd|th)?|(?:twenty[ -]|thirty[ -])?(?:${ORDINALS.join("|")})|thirtieth)`;
const YEAR = "(?<year>(?:19|20)\\d\\d)";
const WEEKDAY = `(?:${WEEKDAYS.join("|")})`;
const HOW_MANY = anyOf(
  `\\d{1,3}, (?:a )?(?:few|couple(?: of)?), several, some, many, \\w+teen, \\w+ty, ${COUNTS.join(", ")}`,
);
const PERIOD =
  anyOf(`days?, nights?, weeks?, weekend, fortnight, months?, quarter, years?, decades?, spring, summer, autumn,
  fall, winter, christmas, easter, ${MONTHS.join(", ")}, ${WEEKDAY}`);

type Parts = Partial<Record<string, string>>;
type Reading = "now" | "future" | "vague" | { daysAgo: number } | { year: number; month: number; day: number };

/** The first rule to claim a stretch of text keeps it. */
const RULES: [pattern: string, read: (parts: Parts, now: Date) => Reading][] = [
  [`${YEAR}[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)`, calendarDay],
  [`(?<first>\\d\\d?)(?<mark>[-/.])(?<second>\\d\\d?)\\k<mark>(?<year>\\d{4}|\\d\\d)(?![.,]?\\d)`, numericDay],
  [`(?:${WEEKDAY},? )?${DAY}(?: of |[ -])${MONTH},?[ -]${YEAR}`, calendarDay],
  [`(?:${WEEKDAY},? )?${MONTH} ${DAY},? ${YEAR}`, calendarDay],
  [`${MONTH},? (?:of )?${YEAR}|(?<=\\bon )\\d\\d?/\\d\\d?`, () => "vague"],
  [`${DAY} (?:of )?${MONTH}(?! (?:i|we|be)\\b)(?: (?:last|this) year)?`, () => "vague"],
  [`${MONTH} ${DAY}(?: (?:last|this) year)?|(?<=\\bon )the \\d\\d?(?:st|nd|rd|th)`, () => "vague"],
  ["(?:the )?day before yesterday", () => ({ daysAgo: 2 })],
  ["yesterday(?:'?s)?|last night", () => ({ daysAgo: 1 })],
  [`(?:twenty|thirty)[ -]\\w+ ${PERIOD} ago`, () => "vague"],
  [`(?<count>\\d{1,3}|${COUNTS.join("|")}) (?<unit>day|week)s? (?:ago|back)`, daysAgo],
  [`last (?<weekday>${WEEKDAY})(?:'s)?`, lastWeekday],
  [
    `(?:${HOW_MANY} )?(?:${PERIOD}|while|long|ages) ago|(?:last|past|previous) (?:\\w+ )?${PERIOD}(?:'?s)?|back then|at th(?:e|at) time|historical(?:ly)?`,
    () => "vague",
  ],
  [
    `tomorrow(?:'?s)?|(?:next|this coming) ${PERIOD}(?:'?s)?|in ${HOW_MANY} (?:days?|weeks?|months?|years?)(?:'? time)?|in the future`,
    () => "future",
  ],
  [`(?<=\\b(?:in|during|since|of|for|from|around) )(?:${YEAR}|the (?:19|20)?\\d0'?s)(?![.,]?\\d)`, () => "vague"],
  [
    `(?<=\\b(?:in|on|at|during|since|of|early|late) )(?:${MONTH}|${WEEKDAY}|christmas|easter|new year'?s?)|${WEEKDAY}'s`,
    () => "vague",
  ],
  [
    "(?:the )?(?:start|beginning|end) of (?:the|this) (?:week|month|year)|earlier this (?:week|month|year)",
    () => "vague",
  ],
  ["today(?:'?s)?|(?:right )?now|current(?:ly)?|latest|at the moment|these days|this morning|tonight", () => "now"],
];
const PATTERNS = RULES.map(
  ([pattern, read]) => [new RegExp(`(?<![\\w.,$£€])(?:${pattern})(?!\\w)`, "gi"), read] as const,
);

export function findTimes(text: string, now: Date): Time[] {
  const times: Time[] = [];
  for (const [pattern, read] of PATTERNS) {
    for (const { 0: written, index: start, groups } of text.matchAll(pattern)) {
      const end = start + written.length;
      if (times.some((time) => time.start < end && start < time.end)) continue;
      times.push({ start, end, written, ...pinDown(read(groups ?? {}, now), now) });
    }
  }
  return times.sort((a, b) => a.start - b.start);
}

function pinDown(reading: Reading, now: Date) {
  if (typeof reading === "string") return { kind: reading };
  const isRelative = "daysAgo" in reading;
  const day = isRelative
    ? new Date(now.getFullYear(), now.getMonth(), now.getDate() - reading.daysAgo)
    : new Date(reading.year, reading.month - 1, reading.day);
  // `Date` would take 31 February for a day in March.
  if (!isRelative && (day.getMonth() !== reading.month - 1 || day.getDate() !== reading.day))
    return { kind: "vague" as const };
  if (day > now) return { kind: "future" as const };
  if (day.toDateString() === now.toDateString()) return { kind: "now" as const };
  const date = [day.getFullYear(), day.getMonth() + 1, day.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
  return { kind: "day" as const, date, isRelative };
}

function calendarDay({ year, month = "", day = "" }: Parts): Reading {
  const [last = "", tens] = day.toLowerCase().split(/[ -]/).reverse();
  const spoken = last === "thirtieth" ? 30 : ORDINALS.indexOf(last) + 1 + (tens === "twenty" ? 20 : tens ? 30 : 0);
  return {
    year: Number(year),
    month: Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1,
    day: Number.parseInt(day, 10) || spoken,
  };
}

/** 03/04/2024 is March in America and April elsewhere; with dots, the day always comes first. */
function numericDay(parts: Parts): Reading {
  const [first, second, year] = [Number(parts.first), Number(parts.second), Number(parts.year)];
  if (year < 100) return "vague";
  if (first > 12 || first === second || parts.mark === ".") return { year, month: second, day: first };
  return second > 12 ? { year, month: first, day: second } : "vague";
}

function daysAgo({ count = "", unit = "" }: Parts): Reading {
  const times = Number(count) || Math.max(1, COUNTS.indexOf(count.toLowerCase()));
  return { daysAgo: times * (/week/i.test(unit) ? 7 : 1) };
}

function lastWeekday({ weekday = "" }: Parts, now: Date): Reading {
  return { daysAgo: (now.getDay() - WEEKDAYS.indexOf(weekday.toLowerCase()) + 7) % 7 || 7 };
}
