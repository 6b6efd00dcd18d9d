import { toPath } from "@/lib/json/pointer";
import { fold } from "@/lib/text/normalise";
import { byStart, firstIn, quote, type Span, startingIn } from "@/lib/text/spans";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { isCount } from "../evidence/bill/cues";
import { type Figure, hasSize } from "../evidence/bill/figures";
import { cellAt } from "../evidence/layout";
import { ungrouped } from "../evidence/locate";
import type { OwnNumber } from "../evidence/roles/numbers";
import { means, textOf } from "../evidence/words";
import type { Problem, Subject } from "../findings";

/** A record of half a file is not a record of the file. */
export function allWasRead({ document }: Subject): Problem[] {
  const problemOf = (unread: string): Problem => {
    return { pointer: "", check: "evidence", message: `${unread} The record may lack what is there.`, inSource: true };
  };
  return document.unread.map(problemOf);
}

/** A record is of one document. A second has a number of its own, or at least rows and a total of its own. */
export function oneDocument({ bill, ownNumbers = [] }: Subject): Problem[] {
  if (!bill?.total) return [];
  const [first] = ownNumbers;
  const second = first && secondNumber(bill, first, ownNumbers.toSorted(byStart));
  const other = second ? undefined : secondTotal(bill, bill.total);
  if (!second && !other) return [];
  const parts = second ? [first, second] : [bill.total.labelled, other?.labelled];
  const both = parts.map((part) => quote(bill.source.text, part)).join(" and ");
  const message = `The text holds more than one document: ${both}. A record is of one, so send each by itself.`;
  return [{ pointer: "", check: "rules", message, inSource: true }];
}

/** Another number that heads a line after a total, with a bill's figures after it. A list of old invoices has none. */
function secondNumber(evidence: BillEvidence, first: OwnNumber, numbers: OwnNumber[]): Span | undefined {
  const { source, figures, total, bill } = evidence;
  const money = figures.filter(({ sort }) => sort === "money");
  const totals = money.filter((figure) => figure === total || figure.role === "total");
  const firstItem = evidence.mentions[0]?.start ?? 0;
  const firstTotal = totals.find(({ start }) => start > first.start);
  const lastRow = figures.findLast((figure) => isPricedCount(evidence, figure));
  const otherTotal = totals.findLast((figure) => !hasSize(figure, bill.total ?? 0) && means(figure.label, "total"));
  const plain = (span: Span) => fold(textOf(source, span)).replace(/[^\p{L}\d]/gu, "");

  return numbers.find((number) => {
    const line = cellAt(source.layout, number.start)?.line;
    if (
      !line ||
      plain(number) === plain(first) ||
      number.start < (firstTotal?.start ?? number.start + 1) ||
      firstIn(money, line)
    )
      return false;
    const isAlike = number.label.meaning.symmetricDifference(first.label.meaning).size === 0;
    // The record may be of the later one.
    if (number.start < firstItem) return isAlike;
    return (
      number.start < (lastRow?.start ?? 0) || (number.start < (otherTotal?.start ?? 0) && line.end - line.start < 60)
    );
  });
}

/** A later total that is the amount of the counted rows just before it, none of which the record has. */
function secondTotal(evidence: BillEvidence, total: Figure): Figure | undefined {
  const { figures, source, lines, bill } = evidence;
  const later = startingIn(figures, { start: total.end, end: source.text.length });
  const known = [bill.total ?? 0, ...lines.map(Number)];
  let sum = 0;
  for (const figure of later) {
    if (isPricedCount(evidence, figure)) {
      const { value } = startingIn(later, figure.cell.line).findLast(({ sort }) => sort === "money") ?? figure;
      sum += value.toNumber();
    } else if (sum > 0 && (figure.role === "total" || figure.role === "subtotal")) {
      const isOwn =
        known.some((size) => hasSize(figure, size)) ||
        Math.abs(sum - lines.reduce((all, line) => all + Number(line), 0)) < 0.005;
      if (!isOwn && Math.abs(figure.value.toNumber() - sum) < 0.005) return figure;
      sum = 0;
    }
  }
  return undefined;
}

function isPricedCount({ source, figures, claimed, inRows }: BillEvidence, figure: Figure): boolean {
  if (claimed.has(figure) || inRows.has(figure) || figure.isSmallPrint || !isCount(source, figure)) return false;
  const rest = { start: figure.end, end: Math.min(figure.cell.line.end, figure.end + 300) };
  return startingIn(figures, rest).some(
    (one) => one.sort === "money" && one.role !== "total" && one.role !== "charge" && !claimed.has(one),
  );
}

/** Whatever the schema or the text calls an IBAN must have right check digits. */
export function ibansAreSound({ leaves, evidence, document }: Subject): Problem[] {
  return leaves.flatMap(({ pointer, value, title = "" }): Problem[] => {
    const start = evidence[pointer]?.start;
    if (typeof value !== "string" || start === undefined || !/\d/.test(value) || isIban(value)) return [];
    const key = `${toPath(pointer).at(-1)} ${title}`.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " ");
    const isLabelled =
      /\bIBAN\W{1,4}$/.test(document.text.slice(Math.max(0, start - 9), start)) && /^[A-Z]{2}\d\d/.test(value);
    if (!isLabelled && !/\biban\b/i.test(key)) return [];
    const message = `${quote(value)} is no IBAN: its check digits do not fit. It is cut short or misread, or the text has it wrong.`;
    return [{ pointer, check: "rules", message }];
  });
}

/** ISO 13616: with its first four characters moved to the end and letters as 10 to 35, it leaves 1 when divided by 97. */
function isIban(written: string): boolean {
  const iban = ungrouped(written);
  if (!/^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(iban)) return false;
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => Number.parseInt(character, 36)).join("");
  return BigInt(digits) % 97n === 1n;
}
