import { leaves, valueAt } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";
import { minorUnits } from "@/lib/text/currencies/iso-currencies";
import { comesTo, readBill } from "./evidence/bill/bill";
import type { Verdict } from "./extraction";
import type { Problem } from "./findings";

/**
 * One without problems, or else the one whose numbers the text supports best. Counting problems would not do: bending
 * or dropping a value trades one problem for another. Of equals the earlier wins, as it was under no pressure.
 */
export function bestVerdict(verdicts: Verdict[]): Verdict | undefined {
  const usable = verdicts.filter(({ data }) => data !== null);
  const ranked = usable
    .map((verdict) => ({ verdict, ...support(verdict) }))
    .sort(
      (a, b) => b.number - a.number || b.string - a.string || a.verdict.problems.length - b.verdict.problems.length,
    );
  return usable.find(({ problems }) => problems.length === 0) ?? ranked[0]?.verdict ?? verdicts.at(-1);
}

const weights = { quoted: 1, derived: 1, judged: 0, missing: -1 };

function support({ data, evidence }: Verdict): Record<"number" | "string", number> {
  const sums = { number: 0, string: 0 };
  for (const { pointer, value } of leaves(data)) {
    const type = typeof value;
    if (type === "number" || type === "string") sums[type] += weights[evidence[pointer]?.kind ?? "judged"];
  }
  return sums;
}

/** Null is no problem by itself, so a repair could silence a broken rule by no longer reporting a number. */
export function flagWithdrawn(verdict: Verdict, earlier: Verdict[]): Verdict {
  if (verdict.data === null) return verdict;
  const stillUsed = new Set(Object.values(verdict.evidence).map(({ start }) => start));
  const problems = leaves(verdict.data).flatMap(({ pointer, value }): Problem[] => {
    if (value !== null) return [];
    const witness = earlier.find(({ checks, data, evidence }) => {
      const start = evidence[pointer]?.start;
      const wasFound = start !== undefined && typeof valueAt(data, pointer) === "number";
      return checks.rules === "failed" && wasFound && !stillUsed.has(start);
    });
    if (!witness) return [];
    const message = `An earlier answer found ${valueAt(witness.data, pointer)} in the text for this, and it was dropped.`;
    return [{ pointer, check: "rules", message }];
  });
  if (problems.length === 0) return verdict;
  return { ...verdict, problems: [...verdict.problems, ...problems], checks: { ...verdict.checks, rules: "failed" } };
}

/**
 * A repair can also silence a problem by explaining less: dropping the tax, say, and lowering the total to match.
 * So one that changes the total of an answer whose sums held must account for as many of the text's figures.
 */
export function flagDiminished(verdict: Verdict, earlier: Verdict[]): Verdict {
  const total = valueAt(verdict.data, "/total");
  const fuller = earlier.find((one) => {
    const hasOtherTotal = one.evidence["/total"]?.start !== undefined && valueAt(one.data, "/total") !== total;
    // A higher total may be right where the earlier answer broke a rule, as by taking a deposit off.
    const isSuspect =
      one.checks.rules === "passed" || Math.abs(Number(total)) < Math.abs(Number(valueAt(one.data, "/total")));
    return hasOtherTotal && isSuspect && addsUp(one.data) && figuresFound(one) > figuresFound(verdict);
  });
  if (!fuller || verdict.problems.length > 0) return verdict;
  const message = `An earlier answer accounted for more of the text's figures, and they came to ${valueAt(fuller.data, "/total")}.`;
  return {
    ...verdict,
    problems: [{ pointer: "/total", check: "rules", message }],
    checks: { ...verdict.checks, rules: "failed" },
  };
}

function addsUp(data: unknown): boolean {
  const bill = isObject(data) ? readBill(data) : undefined;
  return bill?.total != null && comesTo(bill, bill.adjustments, bill.total, minorUnits(bill.currency ?? ""));
}

function figuresFound({ evidence }: Verdict): number {
  return Object.entries(evidence).filter(
    ([pointer, { kind }]) => kind !== "missing" && /\/(?:price|amount)$/.test(pointer),
  ).length;
}
