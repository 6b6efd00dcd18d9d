import { type Outcome, outcomes } from "./score";

export type Comparison = { verdict: "better" | "worse" | "inconclusive"; wins: number; losses: number; p: number };

const significance = 0.05;

/** An exact two-sided sign test over the cases on which two models differ. Both lists are of the same cases, in order. */
export function compare(first: Outcome[], second: Outcome[]): Comparison {
  const margins = first.map((outcome, index) => outcomes.indexOf(outcome) - outcomes.indexOf(second[index] ?? outcome));
  const wins = margins.filter((margin) => margin > 0).length;
  const losses = margins.filter((margin) => margin < 0).length;
  const p = Math.min(1, 2 * chanceOfAtMost(Math.min(wins, losses), wins + losses));
  return { verdict: p >= significance ? "inconclusive" : wins > losses ? "better" : "worse", wins, losses, p };
}

/** For a fair coin. In logarithms, since one half to the power of a large file's length is too small for a double. */
function chanceOfAtMost(heads: number, tosses: number): number {
  let logChance = -tosses * Math.LN2;
  let sum = 0;
  for (let count = 0; count <= heads; count++) {
    sum += Math.exp(logChance);
    logChance += Math.log((tosses - count) / (count + 1));
  }
  return sum;
}
