import type { Usage } from "./model";

/** One unknown part makes its sum unknown: a partial total would pass for the whole. */
export function sumUsage(usages: readonly Usage[]): Usage {
  const sum = (field: keyof Usage) =>
    usages.reduce<number | null>(
      (total, { [field]: part }) => (total === null || part === null ? null : total + part),
      0,
    );
  return { inputTokens: sum("inputTokens"), outputTokens: sum("outputTokens"), costUsd: sum("costUsd") };
}
