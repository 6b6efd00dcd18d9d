import { valueAt } from "@/lib/json/pointer";
import { tryParseJson } from "@/lib/json/value";
import type { Verdict } from "./extraction";

const message = "The text itself gives null for this value, which the schema does not allow.";

/** Null may stand for what the text lacks. One that the text itself writes is a value, and must fit like any other. */
export function refuseStatedNulls(verdict: Verdict, text: string): Verdict {
  const { data, problems, checks } = verdict;
  const gaps = problems.filter(({ check, inSource, pointer }) => {
    return check === "schema" && inSource && data !== null && valueAt(data, pointer) === null;
  });
  if (gaps.length === 0) return verdict;

  const source = tryParseJson(text);
  const stated = gaps.filter(({ pointer }) => valueAt(source, pointer) === null);
  if (stated.length === 0) return verdict;
  return {
    ...verdict,
    data: null,
    evidence: {},
    problems: stated.map((gap) => ({ ...gap, message })),
    checks: { ...checks, evidence: "not_run", rules: "not_run" },
  };
}
