/** Shorter runs are rules and padding. */
const shortestRun = 300;
const longestPassage = 4000;

/**
 * Tells whether a reply has come to end in one passage, over and over. A source that repeats itself rightly gives a
 * reply that does, so the passage must recur more often than any word of the source.
 */
export function createLoopDetector({ source, isData }: { source: string; isData: boolean }) {
  // In data, a model also loops by counting upwards. In a chat, it may have been asked to.
  const even = (text: string) => (isData ? text.replace(/\d+/g, "0") : text);
  let allowedRepeats: number | undefined;
  let checkedLength = 0;
  return (said: string): boolean => {
    // The gap between checks grows with the reply, which keeps the work linear.
    if (said.length < shortestRun || said.length < checkedLength * 1.05) return false;
    checkedLength = said.length;

    const reply = even(said);
    const recent = reply.slice(-longestPassage);
    const end = recent.slice(-shortestRun / 2);
    const earlier = recent.slice(0, -1).lastIndexOf(end);
    if (earlier === -1) return false;
    const period = recent.length - end.length - earlier;
    allowedRepeats ??= mostRepeats(even(source)) + 3;
    const runLength = Math.max(shortestRun, period * allowedRepeats);
    const run = reply.slice(-runLength);
    return run.length === runLength && run.startsWith(run.slice(period));
  };
}

function mostRepeats(text: string): number {
  const groups = Map.groupBy(text.match(/[\p{L}\p{N}]+/gu) ?? [], (word) => word);
  return groups.values().reduce((most, { length }) => Math.max(most, length), 0);
}
