import type { RateTable } from "./rate";

const rates = new Map([
  ["USD->THB", 35],
  ["THB->USD", 0.0286],
  ["THB->EUR", 0.025],
  ["EUR->THB", 40],
  ["USD->EUR", 0.92],
  ["EUR->USD", 1.087],
]);

/** For teaching and repeatable demos. JPY has no rates on purpose: it shows what a failed call looks like. */
export const sampleTable: RateTable = {
  source: "sample",
  label: "sample table",
  date: null,
  codes: ["USD", "THB", "EUR", "JPY"],
  rate: (base, quote) => rates.get(`${base}->${quote}`),
};
