"use client";

import { type MouseEvent, type SyntheticEvent, useMemo } from "react";
import type { Evidence } from "@/lib/extraction/findings";
import { reveal, useHighlight } from "../highlight";
import { MirroredTextarea } from "../mirrored-textarea";
import { segmentsOf } from "./segments";

type Props = {
  text: string;
  /** Only while the text is still the one that was extracted from. */
  evidence: Record<string, Evidence> | undefined;
  onChange(text: string): void;
};

/** The text box, with each value's span underlined. The mouse or the caret on one lights its value. */
export function SourceEditor({ text, evidence, onChange }: Props) {
  const { lit, light } = useHighlight();
  const segments = useMemo(() => segmentsOf(text, evidence ?? {}), [text, evidence]);

  function point(pointer: string | undefined) {
    if (pointer !== lit?.pointer) light(pointer === undefined ? null : { pointer, from: "source" });
  }
  function followMouse({ clientX, clientY }: MouseEvent) {
    const span = document.elementsFromPoint(clientX, clientY).find((element) => element.hasAttribute("data-evidence"));
    point(span?.getAttribute("data-evidence") ?? undefined);
  }
  function followCaret({ currentTarget: { selectionStart: caret } }: SyntheticEvent<HTMLTextAreaElement>) {
    point(segments.findLast(({ start, end, pointers }) => start <= caret && caret <= end && pointers[0])?.pointers[0]);
  }

  return (
    <MirroredTextarea
      id="source-text"
      placeholder="Paste an order, an invoice or any other text, or drop a file here."
      value={text}
      onChange={(event) => onChange(event.target.value)}
      onMouseMove={followMouse}
      onMouseLeave={() => point(undefined)}
      onSelect={followCaret}
      onBlur={() => point(undefined)}
    >
      {segments.map(({ start, text, pointers }) => {
        if (pointers.length === 0) return text;
        return lit && pointers.includes(lit.pointer) ? (
          <mark
            key={start}
            ref={lit.from === "result" ? reveal : undefined}
            data-evidence={pointers[0]}
            className="border-primary border-b-2 bg-primary/20 py-0.5 text-transparent"
          >
            {text}
          </mark>
        ) : (
          <span key={start} data-evidence={pointers[0]} className="border-primary/45 border-b">
            {text}
          </span>
        );
      })}
      {/* A last line that is empty would otherwise have no height. */}
      {"\n"}
    </MirroredTextarea>
  );
}
