import { quote } from "@/lib/text/spans";
import type { Findings } from "../findings";
import type { Leaf } from "./list-leaves";
import type { Locate } from "./locate";
import type { Located } from "./located";

/** Looks for each value anywhere in the text. */
export function checkValues(leaves: Leaf[], locate: Locate): Findings {
  const findings: Findings = { evidence: {}, problems: [] };
  for (const { pointer, value, isChoice } of leaves) {
    if (value === null) continue;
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

/** The value is in the text, but the text gives it another role, or gives its role to another value. */
export function contradict({ problems }: Findings, pointer: string, message: string): void {
  problems.push({ pointer, check: "evidence", message });
}

/** Found, though nothing shows that it plays its role. `reason` says what is lacking. */
export function unconfirmed(place: Located, reason: string): Located {
  return { ...place, unconfirmed: true, note: place.note ? `${place.note} ${reason}` : reason };
}

export function show(value: string | number | boolean): string {
  return typeof value === "string" ? quote(value) : String(value);
}
