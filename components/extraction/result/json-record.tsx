import type { ReactNode } from "react";
import type { Extraction } from "@/lib/extraction/extraction";
import type { Shape } from "@/lib/json/schema/shape";
import { ProblemNote, Tags } from "./annotations";
import { childrenOf, type Field } from "./field";
import { ValueButton } from "./value-button";

export function JsonRecord({ extraction, shape }: { extraction: Extraction; shape: Shape }) {
  return (
    <pre className="wrap-anywhere whitespace-pre-wrap p-3 font-mono text-muted-foreground text-xs leading-5">
      <Entry extraction={extraction} field={{ pointer: "", value: extraction.data, shape }} depth={0} isLast />
    </pre>
  );
}

type Props = { extraction: Extraction; field: Field & { key?: string | number }; depth: number; isLast: boolean };

function Entry({ extraction, field, depth, isLast }: Props) {
  const { key, pointer, value } = field;
  const name = typeof key === "string" ? `${JSON.stringify(key)}: ` : "";
  const comma = isLast ? "" : ",";
  const children = childrenOf(field).filter((child) => child.value !== undefined);
  const note = <ProblemNote extraction={extraction} pointer={pointer} />;

  if (children.length === 0) {
    return (
      <Line depth={depth}>
        {name}
        <span className="text-foreground">
          <ValueButton extraction={extraction} field={field}>
            {JSON.stringify(value)}
          </ValueButton>
        </span>
        {comma}
        <Tags extraction={extraction} pointer={pointer} />
        {note}
      </Line>
    );
  }

  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return (
    <>
      <Line depth={depth}>
        {name}
        {open}
        {note}
      </Line>
      {children.map((child, index) => (
        <Entry
          key={child.key}
          extraction={extraction}
          field={child}
          depth={depth + 1}
          isLast={index === children.length - 1}
        />
      ))}
      <Line depth={depth}>
        {close}
        {comma}
      </Line>
    </>
  );
}

function Line({ depth, children }: { depth: number; children: ReactNode }) {
  return (
    <span className="block" style={{ paddingLeft: `${2 * depth}ch` }}>
      {children}
    </span>
  );
}
