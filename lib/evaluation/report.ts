import { sumUsage } from "@/lib/models/model";
import { compare } from "./compare";
import { outcomes, type Score } from "./score";

export type Run = { model: string; scores: Score[] };

type Row = [label: string, cell: (scores: Score[]) => string];

const outcomeRows = (field: "outcome" | "unchecked"): Row[] =>
  outcomes.toReversed().map((outcome) => [outcome, (scores) => share(scores, (score) => score[field] === outcome)]);

const effortRows: Row[] = [
  ["repairs", (scores) => String(scores.reduce((sum, { repairs }) => sum + repairs, 0))],
  ["provider faults", (scores) => String(scores.filter(({ fault }) => fault).length)],
  ["latency, median", (scores) => latency(scores, 0.5)],
  ["latency, p95", (scores) => latency(scores, 0.95)],
  ["cost", cost],
];

const sections = [
  { title: "Agent", kind: "agent", rows: [...outcomeRows("outcome"), ...effortRows] },
  { title: "Extraction", kind: "extraction", rows: [...outcomeRows("outcome"), ...effortRows] },
  { title: "Extraction without the checks", kind: "extraction", rows: outcomeRows("unchecked") },
];

/** A table with a column for each model, and for two models a verdict. */
export function report(runs: Run[]): string {
  const line = (label: string, cells: string[]) =>
    label.padEnd(36) +
    cells.map((cell, index) => cell.padStart(Math.max(12, runs[index]?.model.length ?? 0) + 2)).join("");

  const tables = sections.flatMap(({ title, kind, rows }) => {
    const columns = runs.map(({ scores }) => scores.filter((score) => score.kind === kind));
    if (!columns[0]?.length) return [];
    const heading = line(
      `${title} (${columns[0].length})`,
      runs.map(({ model }) => model),
    );
    return [heading, ...rows.map(([label, cell]) => line(`  ${label}`, columns.map(cell)))].join("\n");
  });
  const [first, second] = runs;
  return [...tables, ...(first && second ? [verdictOn(first, second)] : [])].join("\n\n");
}

function verdictOn(first: Run, second: Run): string {
  const outcomesOf = ({ scores }: Run) => scores.map(({ outcome }) => outcome);
  const { verdict, wins, losses, p } = compare(outcomesOf(first), outcomesOf(second));
  const finding =
    verdict === "inconclusive"
      ? "inconclusive. The difference is within noise."
      : `${first.model} is ${verdict} than ${second.model}.`;
  const chance = p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`;
  return `Verdict: ${finding}\n${first.model} won ${wins} and lost ${losses} of ${first.scores.length} cases (sign test, ${chance}).`;
}

function share(scores: Score[], counts: (score: Score) => boolean): string {
  const count = scores.filter(counts).length;
  return `${count} (${Math.round((100 * count) / scores.length)}%)`;
}

function latency(scores: Score[], quantile: number): string {
  const sorted = scores.map(({ durationMs }) => durationMs).sort((a, b) => a - b);
  const milliseconds = sorted[Math.ceil(quantile * sorted.length) - 1] ?? 0;
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function cost(scores: Score[]): string {
  const { costUsd } = sumUsage(scores.map(({ usage }) => usage));
  return costUsd === null ? "unknown" : `$${costUsd.toLocaleString("en", { maximumSignificantDigits: 3 })}`;
}
