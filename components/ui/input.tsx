import type { ComponentProps } from "react";
import { cn } from "./cn";

// Text under 16px makes a phone zoom in when the field is focused.
export const fieldClasses =
  "w-full min-w-0 rounded-md border border-input bg-card px-2.5 text-base placeholder:text-muted-foreground focus-visible:-outline-offset-1 disabled:opacity-50 aria-invalid:border-destructive sm:text-[13px]";

export function Input({ className, ...props }: ComponentProps<"input">) {
  return <input data-slot="input" className={cn(fieldClasses, "h-8", className)} {...props} />;
}
