import { dateOrderOf, hasYear, readingOf, type WrittenDate } from "@/lib/text/dates";
import { quote, spanAt } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, unconfirmed } from "../check-values";
import { cellAt } from "../layout";
import { derived, quoted } from "../located";
import type { Source } from "../source";
import { type Meaning, means, termAfter, termBefore, textOf } from "../words";
import { type Label, labelOf } from "./labels";

type DateRole = "issue" | "due" | "other" | undefined;
type LabelledDate = WrittenDate & { role: DateRole; isPlain: boolean; label: Label };

const names = { issue: "date of issue", due: "due date" };
const dayInMs = 86_400_000;

function roleOf(meaning: Meaning): DateRole {
  if (means(meaning, "aside")) return "other";
  if (means(meaning, "due") || (means(meaning, "paid") && means(meaning, "from"))) return "due";
  if (
    means(meaning, "issued") ||
    (means(meaning, "invoice") && means(meaning, "date") && !means(meaning, "order", "other"))
  )
    return "issue";
  if (means(meaning, "order", "quote", "other", "shipping", "paid", "fee", "settled", "description")) return "other";
  return means(meaning, "date") || (means(meaning, "invoice", "creditNote") && !means(meaning, "number"))
    ? "issue"
    : undefined;
}

/** Checks an invoice's two dates: which is which, and in "01/02/2024" which number is the day. */
export function checkDates(findings: Findings, source: Source, record: Record<string, unknown>): void {
  const dates = source
    .dates()
    .filter(hasYear)
    .slice(0, 2000)
    .map((date): LabelledDate => {
      const label = labelOf(source, date);
      const cell = cellAt(source.layout, date.start);
      // A column of dates is the items', whatever its heading.
      const isInTable =
        cell?.start === date.start &&
        cell.line.cells.length > 3 &&
        /\d[.,]\d\d$/.test(textOf(source, cell.line.cells.at(-1) ?? cell)) &&
        !means(label.meaning, "invoice", "issued", "due");
      const role = isInTable ? undefined : roleOf(label.meaning);
      return { ...date, role, isPlain: label.isDirect || means(label.meaning, "date", "due", "issued"), label };
    });
  const order = dateOrderOf(source.dates(), source.language());
  const [issue, due] = [record.issue_date, record.due_date].map((value) =>
    typeof value === "string" ? value : undefined,
  );
  const cite = (date: LabelledDate) => quote(source.text, { start: date.label.start, end: date.end });

  /** Returns the place, if a label confirms it. */
  function check(pointer: string, role: "issue" | "due", value: unknown): LabelledDate | undefined {
    const stated = dates.find((date) => date.role === role && date.isPlain);
    if (value === null) {
      const plain =
        stated ??
        (role === "issue"
          ? dates.find((date) => isUndisputed(source, date, dates) && !date.readings.includes(due ?? ""))
          : undefined);
      if (plain) contradict(findings, pointer, `The text gives a ${names[role]}: ${cite(plain)}.`);
    }
    if (typeof value !== "string") return undefined;

    const own = dates.filter(({ readings }) => readings.includes(value));
    const place = own.find((date) => date.role === role) ?? own.find((date) => !date.role) ?? own[0];
    if (!place) return undefined;
    const isBoth = issue === due;
    const reading = own.some(({ readings }) => readings.length === 1) ? value : readingOf(place, order);
    // A bare "Date" may be a signature's or a parcel's, so it overrules only a date that is labelled as something else.
    const overrules = stated && (place.role || means(stated.label.meaning, "invoice", "issued", "due"));
    if (place.role !== role && stated && overrules)
      contradict(findings, pointer, `The text gives the ${names[role]} as ${cite(stated)}, not ${value}.`);
    else if (place.role !== role && !isBoth && (place.role === "issue" || place.role === "due")) {
      contradict(findings, pointer, `${value} is the ${names[place.role]} in the text: ${cite(place)}.`);
    } else if (reading && reading !== value) {
      contradict(
        findings,
        pointer,
        `This document writes the ${order}, so ${quote(source.text, place)} is ${reading}.`,
      );
    }

    const found = quoted(place);
    if (place.role !== role) findings.evidence[pointer] = unconfirmed(found, `No label calls it the ${names[role]}.`);
    else if (reading) findings.evidence[pointer] = found;
    else
      findings.evidence[pointer] = unconfirmed(
        found,
        `Ambiguous: ${textOf(source, place)} may be ${place.readings.join(" or ")}.`,
      );
    return place.role === role ? place : undefined;
  }

  const [issued, payable] = [
    check("/issue_date", "issue", record.issue_date),
    check("/due_date", "due", record.due_date),
  ];
  if (!issue || !due) return;
  if (findings.evidence["/due_date"]?.kind === "missing")
    deriveDueDate(findings, source, (Date.parse(due) - Date.parse(issue)) / dayInMs);
  if (findings.problems.some(({ pointer }) => pointer.endsWith("_date"))) return;

  const isOpen = (date: LabelledDate | undefined) => date?.readings.length === 2;
  if (isOpen(issued) && isOpen(payable) && issued?.readings.indexOf(issue) !== payable?.readings.indexOf(due)) {
    contradict(findings, "/due_date", "One date was read with the day first, and the other with the month first.");
  } else if (due < issue && (!issued || !payable || isOpen(issued))) {
    contradict(findings, "/due_date", `The due date, ${due}, is before the date of issue, ${issue}.`);
  }
}

/** A letter's date has no label, and at most a town before it. A receipt's is the only date on it. */
function isUndisputed(source: Source, date: LabelledDate, dates: LabelledDate[]): boolean {
  if (dates.length === 1 && (!date.role || means(date.label.meaning, "paid")) && date.role !== "due") return true;
  const cell = cellAt(source.layout, date.start);
  if (!cell || date.role || cell.line.cells.length > 2 || cell.end > date.end + 1) return false;
  return /^(?:[\p{L} .-]{2,30}, )?$/u.test(source.text.slice(cell.start, date.start));
}

/** "Net 30" and "within 14 days" give the due date from the date of issue. */
function deriveDueDate(findings: Findings, source: Source, days: number): void {
  const terms = source.money().amounts.find(({ value, start, end }) => {
    const isTerm = means(termAfter(source, end)?.concepts, "days") || means(termBefore(source, start)?.concepts, "net");
    return isTerm && value.eq(days) && !spanAt(source.dates(), start);
  });
  if (!terms) return;
  findings.evidence["/due_date"] = derived(terms, `${days} days after the date of issue.`);
  findings.problems = findings.problems.filter(({ pointer }) => pointer !== "/due_date");
}
