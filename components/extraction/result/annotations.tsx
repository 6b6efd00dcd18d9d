import type { Extraction } from "@/lib/extraction/extraction";
import { problemsAt, provenanceOf } from "./provenance";

type Props = { extraction: Extraction; pointer: string };

// These are generated content, so that JSON which is selected and copied is still JSON.

export function Tags({ extraction, pointer }: Props) {
  const { tags } = provenanceOf(extraction, pointer);
  if (!tags) return null;
  return (
    <span
      data-text={tags}
      className="ml-2 whitespace-nowrap rounded-sm bg-muted px-1.5 py-px font-normal font-sans text-[11px] text-muted-foreground before:content-[attr(data-text)]"
    />
  );
}

export function ProblemNote({ extraction, pointer }: Props) {
  const problems = problemsAt(extraction, pointer);
  if (!problems || pointer === "") return null;
  return (
    <span
      data-text={problems}
      className="my-1 block whitespace-normal border-warning/60 border-l-2 pl-2 text-left indent-0 font-normal font-sans text-warning text-xs before:content-[attr(data-text)]"
    />
  );
}
