import type { ComponentProps } from "react";
import { cn } from "./cn";

export function Table({ className, ...props }: ComponentProps<"table">) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <div data-slot="table" tabIndex={0} className="scroll-cue relative overflow-x-auto rounded-lg border bg-card">
      <table className={cn("w-full text-left text-[13px]", className)} {...props} />
    </div>
  );
}

export function TableRow({ className, ...props }: ComponentProps<"tr">) {
  return <tr className={cn("border-t [thead_&]:border-t-0", className)} {...props} />;
}

export function TableHead({ className, ...props }: ComponentProps<"th">) {
  const classes = "h-8 whitespace-nowrap bg-muted/60 px-3 font-medium text-muted-foreground text-xs";
  return <th className={cn(classes, className)} {...props} />;
}

export function TableCell({ className, ...props }: ComponentProps<"td">) {
  return <td className={cn("px-3 py-2", className)} {...props} />;
}
