import type { Usage } from "@/lib/models/model";

/** From worst to best. `flagged` is not right, but the person was given no result or was warned. */
export const outcomes = ["silently wrong", "flagged", "right"] as const;

export type Outcome = (typeof outcomes)[number];

/** How one model did on one case. */
export type Score = {
  id: string;
  kind: "agent" | "extraction";
  outcome: Outcome;
  /** Why it was not right. */
  reason?: string;
  /** For an extraction: the outcome had the first answer been parsed and believed. */
  unchecked?: Outcome;
  repairs: number;
  durationMs: number;
  usage: Usage;
  /** The provider's fault, if one ended the case. */
  fault?: { code: string; message: string };
};
