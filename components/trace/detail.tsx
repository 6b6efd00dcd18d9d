import { Fragment, type ReactNode } from "react";
import { CodeBlock } from "@/components/shared/code-block";
import { JsonView } from "@/components/shared/json-view";

export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-0.5">
      {Object.entries(facts)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt className="text-muted-foreground">{name}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

const boxClasses = "max-h-72 rounded-md border bg-card px-2 py-1.5 text-[11px] leading-4";

export function JsonDetail({ label, value }: { label?: string; value: unknown }) {
  return (
    <div>
      {label && <p className="mb-1 text-muted-foreground">{label}</p>}
      <JsonView value={value} className={boxClasses} />
    </div>
  );
}

export function TextDetail({ label, text }: { label: string; text: string }) {
  return (
    <div>
      <p className="wrap-anywhere mb-1 text-muted-foreground">{label}</p>
      <CodeBlock className={boxClasses}>{text}</CodeBlock>
    </div>
  );
}
