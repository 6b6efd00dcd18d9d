import type { Usage } from "@/lib/models/model";

export function formatDuration(ms: number): string {
  if (ms < 1) return "<1 ms";
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  if (ms < 3_600_000) return `${Math.round(ms / 60_000)} min`;
  return `${(ms / 3_600_000).toFixed(1)} h`;
}

export function formatUsage({ inputTokens, outputTokens, costUsd }: Usage): string {
  const tokens = inputTokens === null || outputTokens === null ? null : inputTokens + outputTokens;
  return `${tokens === null ? "tokens unknown" : formatCount(tokens, "token")} · ${formatCost(costUsd)}`;
}

function formatCost(usd: number | null): string {
  if (usd === null) return "cost unknown";
  return `$${usd.toLocaleString("en", usd < 1 ? { maximumSignificantDigits: 2 } : { minimumFractionDigits: 2, maximumFractionDigits: 2 })}`;
}

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
  });
}
