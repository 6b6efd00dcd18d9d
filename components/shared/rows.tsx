import type { ReactNode } from "react";

type Props = { label: string; empty: string; children: ReactNode[] };

export function Rows({ label, empty, children }: Props) {
  if (children.length === 0) {
    return <p className="rounded-lg border border-dashed px-3 py-2.5 text-[13px] text-muted-foreground">{empty}</p>;
  }
  return (
    <ul aria-label={label} className="divide-y rounded-lg border bg-card">
      {children}
    </ul>
  );
}
