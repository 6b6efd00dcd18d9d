import type { ComponentProps } from "react";
import { cn } from "./cn";

export function Table({ className, ...props }: ComponentProps<"table">) {
  const frame = "scroll-cue relative overflow-x-auto rounded-lg border bg-card";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <div data-slot="table-container" tabIndex={0} className={frame}>
      <table data-slot="table" className={cn("w-full caption-bottom text-left text-[13px]", className)} {...props} />
    </div>
  );
}

export function TableHeader(props: ComponentProps<"thead">) {
  return <thead data-slot="table-header" {...props} />;
}

export function TableBody(props: ComponentProps<"tbody">) {
  return <tbody data-slot="table-body" {...props} />;
}

export function TableFooter({ className, ...props }: ComponentProps<"tfoot">) {
  return <tfoot data-slot="table-footer" className={cn("bg-muted/60 font-medium", className)} {...props} />;
}

export function TableRow({ className, ...props }: ComponentProps<"tr">) {
  const classes = cn("border-t data-[state=selected]:bg-muted [thead_&]:border-t-0", className);
  return <tr data-slot="table-row" className={classes} {...props} />;
}

export function TableHead({ className, ...props }: ComponentProps<"th">) {
  const classes = cn("h-8 whitespace-nowrap bg-muted/60 px-3 font-medium text-muted-foreground text-xs", className);
  return <th data-slot="table-head" className={classes} {...props} />;
}

export function TableCell({ className, ...props }: ComponentProps<"td">) {
  return <td data-slot="table-cell" className={cn("px-3 py-2", className)} {...props} />;
}

export function TableCaption({ className, ...props }: ComponentProps<"caption">) {
  const classes = cn("border-t px-3 py-2 text-muted-foreground text-xs", className);
  return <caption data-slot="table-caption" className={classes} {...props} />;
}
