import type { ComponentProps } from "react";
import { cn } from "@/components/ui/cn";

// Text under 16px makes a phone zoom in when the field is focused.
const metrics = "wrap-anywhere whitespace-pre-wrap p-4 font-mono text-base leading-6 [tab-size:4] sm:text-[13px]";

/**
 * A textarea cannot mark up its text, so `children` repeat that text invisibly behind it, with the marks.
 * The copy also sets the height, which makes the two scroll as one. `className` goes on both.
 */
export function MirroredTextarea({ children, className, ...props }: ComponentProps<"textarea">) {
  return (
    <div data-pane className="min-h-0 flex-1 overflow-y-auto">
      <div className="relative min-h-full">
        <div aria-hidden className={cn(metrics, "select-none text-transparent", className)}>
          {children}
        </div>
        <textarea
          spellCheck={false}
          className={cn(
            metrics,
            "absolute inset-0 size-full resize-none overflow-hidden outline-none placeholder:font-sans placeholder:text-muted-foreground",
            className,
          )}
          {...props}
        />
      </div>
    </div>
  );
}
