import { quote } from "@/lib/text/spans";
import type { Findings } from "../findings";
import type { Locate } from "./create-locator";
import type { Leaf } from "./list-leaves";

/** Looks for each value anywhere in the text. */
export function checkValues(leaves: Leaf[], locate: Locate): Findings {
  const findings: Findings = { evidence: {}, problems: [] };
  for (const { pointer, value, isChoice } of leaves) {
    const places = typeof value === "boolean" || isChoice ? [] : locate(value);
    if (isChoice) findings.evidence[pointer] = { kind: "judged", note: "Chosen by the model; not checked." };
    else if (places[0]) findings.evidence[pointer] = places[0];
    else markMissing(findings, pointer, `${show(value)} is not in the text. Use what the text says, or null.`);
  }
  return findings;
}

export function markMissing({ evidence, problems }: Findings, pointer: string, message: string): void {
  evidence[pointer] = { kind: "missing" };
  problems.push({ pointer, check: "evidence", message });
}

export function show(value: string | number | boolean): string {
  return typeof value === "string" ? quote(value) : String(value);
}
