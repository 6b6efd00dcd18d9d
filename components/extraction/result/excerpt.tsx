import type { Extraction } from "@/lib/extraction/extraction";

const context = 32;

/** A value's span with a little of its line, for when the source is out of sight, as on a phone. */
export function Excerpt({ extraction: { text, evidence }, pointer }: { extraction: Extraction; pointer: string }) {
  const { start, end } = evidence[pointer] ?? {};
  if (start === undefined || end === undefined) return null;
  const before = text.slice(Math.max(0, start - context), start).split("\n");
  const after = text.slice(end, end + context).split("\n");
  return (
    <span className="mt-1.5 block rounded-md bg-muted px-2 py-1.5 font-mono md:hidden">
      {before.at(-1)}
      <span className="rounded-xs bg-primary/20 text-foreground">{text.slice(start, end)}</span>
      {after[0]}
    </span>
  );
}
