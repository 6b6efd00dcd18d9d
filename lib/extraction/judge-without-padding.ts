import { isObject } from "@/lib/json/value";
import type { Verdict } from "./extraction";

/**
 * Small models list every kind of adjustment, with 0 for those that the text lacks, and repeat that when asked to
 * repair it. Such an entry says nothing, so it is left out with a note. A 0 that the text states is kept.
 */
export function judgeWithoutPadding(answer: unknown, judge: (answer: unknown) => Verdict): Verdict {
  const first = judge(answer);
  if (!isObject(answer) || !Array.isArray(answer.adjustments)) return first;

  const padding = answer.adjustments.filter(
    (entry, index) =>
      isObject(entry) && entry.amount === 0 && first.evidence[`/adjustments/${index}/amount`]?.kind === "missing",
  );
  if (padding.length === 0) return first;

  const left = new Set(padding);
  const verdict = judge({ ...answer, adjustments: answer.adjustments.filter((entry) => !left.has(entry)) });
  const kinds = [...new Set(padding.map(({ kind }) => kind))].join(", ");
  const note = { pointer: "/adjustments", message: `Left out amounts of 0 that the text does not state: ${kinds}.` };
  return { ...verdict, notes: [...verdict.notes, note] };
}
