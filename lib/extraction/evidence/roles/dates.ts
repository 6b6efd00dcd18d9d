import { type DateOrder, dateOrderOf, hasYear, readingOf, type WrittenDate } from "@/lib/text/dates";
import { quote, spanAt } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, unconfirmed } from "../check-values";
import { cellAt } from "../layout";
import { derived, quoted } from "../located";
import type { Source } from "../source";
import { means, termAfter, termBefore, textOf } from "../words";
import { type Label, labelOf } from "./labels";

type Role = "issue" | "due";
type LabelledDate = WrittenDate & { role: Role | "other" | undefined; label: Label };
type Setting = { source: Source; dates: LabelledDate[]; order: DateOrder | undefined; given: Record<Role, unknown> };

const names = { issue: "date of issue", due: "due date" };
const dayInMs = 86_400_000;

/** Checks an invoice's two dates: which is which, and in "01/02/2024" which number is the day. */
export function checkDates(findings: Findings, source: Source, record: Record<string, unknown>): void {
  const dates = source
    .dates()
    .filter(hasYear)
    .slice(0, 2000)
    .map((date) => withLabel(source, date));
  const order = dateOrderOf(source.dates(), source.language());
  const { issue_date: issue, due_date: due } = record;
  const setting = { source, dates, order, given: { issue, due } };
  const [issued, payable] = [checkDate(findings, setting, "issue"), checkDate(findings, setting, "due")];
  if (typeof issue !== "string" || typeof due !== "string") return;

  if (findings.evidence["/due_date"]?.kind === "missing") deriveDueDate(findings, source, issue, due);
  if (findings.problems.some(({ pointer }) => pointer.endsWith("_date"))) return;
  const isOpen = (date: LabelledDate | undefined) => date?.readings.length === 2;
  if (isOpen(issued) && isOpen(payable) && issued?.readings.indexOf(issue) !== payable?.readings.indexOf(due)) {
    contradict(findings, "/due_date", "One date was read with the day first, and the other with the month first.");
  } else if (due < issue && (!issued || !payable || isOpen(issued))) {
    contradict(findings, "/due_date", `The due date, ${due}, is before the date of issue, ${issue}.`);
  }
}

function withLabel(source: Source, date: WrittenDate): LabelledDate {
  const label = labelOf(source, date);
  const cells = cellAt(source.layout, date.start)?.line.cells ?? [];
  // A date in a priced row is its item's, though its column be headed "Date".
  const isInRow = cells.length > 3 && /\d[.,]\d\d\D{0,4}$/.test(textOf(source, cells.at(-1) ?? date));
  const isItems = isInRow && !means(label.meaning, "invoice", "issued", "due");
  return { ...date, label, role: isItems ? undefined : roleOf(source, label) };
}

function roleOf(source: Source, label: Label): LabelledDate["role"] {
  const { meaning } = label;
  // The last day for a discount is no due date.
  if (means(meaning, "aside") && (!means(meaning, "due") || textOf(source, label).includes("%"))) return "other";
  if (means(meaning, "due") || (means(meaning, "paid") && means(meaning, "from"))) return "due";
  const isOwn = means(meaning, "invoice", "creditNote");
  if (means(meaning, "issued") || (isOwn && means(meaning, "date", "on") && !means(meaning, "order", "other")))
    return "issue";
  if (means(meaning, "order", "quote", "other", "shipping", "paid", "fee", "settled", "description")) return "other";
  return means(meaning, "date") || (isOwn && !means(meaning, "number")) ? "issue" : undefined;
}

/** Returns the date's place, if a label confirms it. */
function checkDate(findings: Findings, setting: Setting, role: Role): LabelledDate | undefined {
  const { source, dates, order, given } = setting;
  const [pointer, value] = [`/${role}_date`, given[role]];
  const stated = dates.find((date) => date.role === role && isPlain(source, date));
  const plain = value === null && (stated ?? (role === "issue" && dates.find((date) => needsNoLabel(setting, date))));
  if (plain) contradict(findings, pointer, `The text gives a ${names[role]}: ${cite(source, plain)}.`);

  const own = dates.filter(({ readings }) => readings.some((reading) => reading === value));
  const place = own.find((date) => date.role === role) ?? own.find((date) => !date.role) ?? own[0];
  if (!place) return undefined;
  const reading = own.some(({ readings }) => readings.length === 1) ? String(value) : readingOf(place, order);
  const misread =
    reading && reading !== value && `This document writes the ${order}, so ${quote(source.text, place)} is ${reading}.`;
  const fault = (place.role !== role && roleFault(setting, role, place, stated)) || misread;
  if (fault) contradict(findings, pointer, fault);

  const ambiguity = reading ? undefined : `Ambiguous: ${textOf(source, place)} may be ${place.readings.join(" or ")}.`;
  const lack = place.role === role ? ambiguity : `No label calls it the ${names[role]}.`;
  findings.evidence[pointer] = lack ? unconfirmed(quoted(place), lack) : quoted(place);
  return place.role === role ? place : undefined;
}

/** In a long sentence, a label counts only if it ends at the date. */
function isPlain(source: Source, { label, start }: LabelledDate): boolean {
  const cell = cellAt(source.layout, start);
  const isInProse = cell !== undefined && cell.end - cell.start > 70 && !textOf(source, label).includes(":");
  return (
    label.isDirect || (!isInProse && (means(label.meaning, "date", "on", "due", "issued") || start - label.start < 20))
  );
}

function roleFault({ source, given }: Setting, role: Role, place: LabelledDate, stated: LabelledDate | undefined) {
  // A bare "Date" may be a signature's or a parcel's, so it overrules only a date that is labelled as something else.
  if (stated && (place.role || means(stated.label.meaning, "invoice", "issued", "due"))) {
    return `The text gives the ${names[role]} as ${cite(source, stated)}, not ${given[role]}.`;
  }
  if (!place.role || given.issue === given.due) return undefined;
  const isDelivery = role === "due" && means(place.label.meaning, "shipping", "order") && place.label.isDirect;
  if (place.role === "other")
    return isDelivery ? `${given.due} is no due date: the text has ${cite(source, place)}.` : undefined;
  return `${given[role]} is the ${names[place.role]} in the text: ${cite(source, place)}.`;
}

function cite({ text }: Source, { label, start, end }: LabelledDate): string {
  return quote(text, { start: label.start <= start && start - label.start < 100 ? label.start : start, end });
}

/** A letter's date has at most a town before it, and a receipt's is the only date on it. */
function needsNoLabel({ source, dates, given }: Setting, date: LabelledDate): boolean {
  if (date.role === "due" || date.readings.some((reading) => reading === given.due)) return false;
  const isOnlyDay = dates.every(({ readings }) => readings[0] === date.readings[0]);
  if (isOnlyDay && (!date.role || means(date.label.meaning, "paid"))) return true;
  const cell = cellAt(source.layout, date.start);
  if (!cell || date.role || cell.line.cells.length > 2 || cell.end > date.end + 1) return false;
  return /^(?:[\p{L} .-]{2,30}, (?:\p{L}{2,3} )?)?$/u.test(source.text.slice(cell.start, date.start));
}

/** "Net 30" and "within 14 days" give the due date from the date of issue. */
function deriveDueDate(findings: Findings, source: Source, issue: string, due: string): void {
  const days = (Date.parse(due) - Date.parse(issue)) / dayInMs;
  const terms = source.money().amounts.find(({ value, start, end }) => {
    const isTerm = means(termAfter(source, end)?.concepts, "days") || means(termBefore(source, start)?.concepts, "net");
    return isTerm && value.eq(days) && !spanAt(source.dates(), start);
  });
  if (!terms) return;
  findings.evidence["/due_date"] = derived(terms, `${days} days after the date of issue.`);
  findings.problems = findings.problems.filter(({ pointer }) => pointer !== "/due_date");
}
