"use client";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { cn } from "@/components/ui/cn";
import type { Extraction } from "@/lib/extraction/extraction";
import { reveal, useHighlight } from "../highlight";
import { ProblemNote, Tags } from "./annotations";
import { EditPopover } from "./edit-popover";
import { type Field, labelOf } from "./field";
import { toText } from "./field-text";
import { problemsAt, provenanceOf } from "./provenance";
import { useChange } from "./use-change";

type Props = { extraction: Extraction; field: Field; children: ReactNode };

/** One value. Pointing at it lights its span in the source; pressing it corrects it. */
export function ValueButton({ extraction, field, children }: Props) {
  const { pointer, value } = field;
  const button = useRef<HTMLButtonElement>(null);
  const [editing, setEditing] = useState(false);
  const { correct } = useChange(extraction);
  const { lit, light } = useHighlight();

  const isLit = lit?.pointer === pointer;
  const isPointedTo = isLit && lit.from === "source";
  useEffect(() => {
    if (isPointedTo) reveal(button.current);
  }, [isPointedTo]);

  // A button that is removed is never told that the pointer left it.
  const putOut = useEffectEvent(() => isLit && light(null));
  useEffect(() => () => void putOut(), []);

  const on = () => light({ pointer, from: "result" });
  const off = () => isLit && !editing && light(null);
  const { description } = provenanceOf(extraction, pointer);
  return (
    <>
      <button
        ref={button}
        type="button"
        title={`${labelOf(pointer)}: ${description}`}
        aria-haspopup="dialog"
        data-pointer={pointer}
        data-lit={isLit || undefined}
        className={cn(
          "-mx-0.5 max-w-[calc(100%+0.5rem)] select-text rounded-xs px-0.5 text-left align-top outline-offset-0 data-lit:bg-primary/20 data-lit:text-foreground",
          (value ?? null) === null && "text-muted-foreground",
          problemsAt(extraction, pointer) && "underline decoration-warning decoration-wavy underline-offset-4",
        )}
        onMouseEnter={on}
        onMouseLeave={off}
        onFocus={on}
        onBlur={off}
        onClick={() => setEditing(true)}
      >
        {children}
      </button>
      {editing && (
        <EditPopover
          title="Correct this value"
          anchor={button}
          fields={[field]}
          hint={
            <>
              {description}
              <Excerpt extraction={extraction} pointer={pointer} />
            </>
          }
          onSave={([typed]) => correct({ op: value === undefined ? "add" : "replace", pointer, value: typed })}
          onClose={() => setEditing(false)}
        />
      )}
    </>
  );
}

const context = 32;

/** A value's span with a little of its line, for when the source is out of sight, as on a phone. */
function Excerpt({ extraction: { text, evidence }, pointer }: { extraction: Extraction; pointer: string }) {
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

export function ValueCell({ extraction, field }: { extraction: Extraction; field: Field }) {
  return (
    <td className="wrap-break-word max-w-40 px-3 py-1.5 align-top">
      <ValueButton extraction={extraction} field={field}>
        {field.value === undefined ? <Absent /> : toText(field.value) || JSON.stringify(field.value)}
      </ValueButton>
      <Tags extraction={extraction} pointer={field.pointer} />
      <ProblemNote extraction={extraction} pointer={field.pointer} />
    </td>
  );
}

/** An optional key that the record does not have, which is not the same as null. */
function Absent() {
  return (
    <>
      <span aria-hidden>—</span>
      <span className="sr-only">absent</span>
    </>
  );
}
