/** Options for a property test. `npm run check` tries the first tenth of the cases, and `npm test` all of them. */
export function seeded(seed: number, runs = 100): { seed: number; numRuns: number } {
  return { seed, numRuns: process.env.SEEDED_RUNS === "few" ? Math.ceil(runs / 10) : runs };
}
