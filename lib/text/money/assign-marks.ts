import type { CurrencyMention, Numeral } from "./amount";
import { precededBy } from "./around";

export type Marked = { numeral: Numeral; before?: CurrencyMention; after?: CurrencyMention };

const GAP_BEFORE_NUMBER = /^:?[ \u00a0\t]{0,20}[-+]?$/;
const GAP_AFTER_NUMBER = /^(?:[ \u00a0\t]{0,3}|-)$/;

const isTarget = precededBy(/\b(?:to|in|into|many):? /i);

/** Gives each currency mark to at most one of the numbers beside it. */
export function assignMarks(text: string, numerals: Numeral[], mentions: CurrencyMention[]): Marked[] {
  const marked: Marked[] = numerals.map((numeral) => ({ numeral }));
  const gap = (from: number, to: number, shape: RegExp) =>
    to >= from && to - from < 24 && shape.test(text.slice(from, to)) ? to - from : undefined;

  let next = 0;
  for (const [at, mention] of mentions.entries()) {
    while ((marked[next]?.numeral.start ?? Number.POSITIVE_INFINITY) < mention.end) next++;
    const [left, right, following] = [marked[next - 1], marked[next], mentions[at + 1]];
    const leftGap =
      left && canTakeAfter(left, mention) ? gap(left.numeral.end, mention.start, GAP_AFTER_NUMBER) : undefined;
    const rightGap =
      right?.numeral.form === "words" ? undefined : right && gap(mention.end, right.numeral.start, GAP_BEFORE_NUMBER);
    const rightsOwn =
      right && following && gap(right.numeral.end, following.start, GAP_AFTER_NUMBER) !== undefined
        ? following
        : undefined;

    if (left && leftGap !== undefined && !(text[left.numeral.end] === "-" && mention.form !== "name")) {
      if (!right || rightGap === undefined || belongsLeft({ mention, left, right, leftGap, rightGap, rightsOwn })) {
        left.after = mention;
        continue;
      }
    }
    // In "euros 50 dollars" and "to EUR: 50 USD", the fifty has its own.
    const standsApart = mention.form === "name" || (mention.form === "code" && isTarget(text, mention.start));
    if (right && rightGap !== undefined && !(standsApart && rightsOwn)) right.before = mention;
  }
  return marked;
}

function canTakeAfter({ numeral, before }: Marked, mention: CurrencyMention): boolean {
  if (numeral.unpriced === null) return mention.form === "name";
  // A second mark may only say which is meant: "$100 CAD".
  return !before || before.codes.some((code) => mention.codes.includes(code));
}

type Contest = {
  mention: CurrencyMention;
  left: Marked;
  right: Marked;
  leftGap: number;
  rightGap: number;
  rightsOwn: CurrencyMention | undefined;
};

function belongsLeft({ mention, left, right, leftGap, rightGap, rightsOwn }: Contest): boolean {
  if (left.before) return mention.form !== left.before.form && rightGap > 0;
  if (mention.form === "name") return true;
  if (leftGap === 0 || rightGap === 0) return rightGap > 0;
  if (left.numeral.hasSeparator !== right.numeral.hasSeparator) return left.numeral.hasSeparator;
  if (rightsOwn || left.numeral.hasSeparator) return true;
  // Of two bare numbers, the smaller is the count.
  return Number(left.numeral.reading) >= Number(right.numeral.reading);
}
