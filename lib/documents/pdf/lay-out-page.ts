/** A run of text on a page as it is shown: `y` is its baseline, growing downwards, and `size` its height. */
export type Run = { text: string; x: number; y: number; width: number; size: number; rightToLeft?: boolean };

// Distances, as shares of the font size.
const sameLine = 0.45;
const wordGap = 0.12;
const columnGap = 0.9;
const paragraphGap = 2.2;

/** A PDF draws its text in any order. This reads it top to bottom, with a tab wherever a line jumps to a column. */
export function layOutPage(runs: Run[]): string {
  const lines: { y: number; size: number; runs: Run[] }[] = [];
  for (const run of runs.filter(({ text }) => text.trim()).sort((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    if (line && run.y - line.y <= Math.max(line.size, run.size) * sameLine) line.runs.push(run);
    else lines.push({ y: run.y, size: run.size, runs: [run] });
  }
  return lines
    .map(({ y, size, runs }, index) => {
      const gap = y - (lines[index - 1]?.y ?? y);
      return (gap > size * paragraphGap ? "\n" : "") + joinRuns(runs);
    })
    .join("\n");
}

function joinRuns(runs: Run[]): string {
  const mirrored = runs.filter((run) => run.rightToLeft).length * 2 > runs.length;
  const placed = runs.map((run) => (mirrored ? { ...run, x: -run.x - run.width } : run)).sort((a, b) => a.x - b.x);
  return placed
    .map((run, index) => {
      const previous = placed[index - 1];
      if (!previous) return run.text;
      // Some programs make bold type by printing it twice.
      if (run.text === previous.text && run.x - previous.x < Math.min(run.size * wordGap, run.width / 2)) return "";
      const gap = (run.x - previous.x - previous.width) / run.size;
      return (gap > columnGap ? "\t" : gap > wordGap ? " " : "") + run.text;
    })
    .join("");
}
