import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";

export function CodeBlock({ children, className }: { children: ReactNode; className?: string }) {
  const classes = "wrap-anywhere overflow-auto whitespace-pre-wrap font-mono text-xs leading-5 -outline-offset-2";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <pre tabIndex={0} className={cn(classes, className)}>
      {children}
    </pre>
  );
}
