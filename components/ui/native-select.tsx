import { ChevronDown } from "lucide-react";
import type { ComponentProps } from "react";
import { cn } from "./cn";
import { fieldClasses } from "./input";

type Props = Omit<ComponentProps<"select">, "size"> & { size?: "default" | "sm" };

export function NativeSelect({ className, size = "default", ...props }: Props) {
  const classes = cn(fieldClasses, "h-8 appearance-none truncate pr-7 text-[13px] shadow-xs data-[size=sm]:h-7");
  return (
    <span data-slot="native-select-wrapper" className={cn("relative inline-flex min-w-0", className)}>
      <select data-slot="native-select" data-size={size} className={classes} {...props} />
      <ChevronDown className="pointer-events-none absolute top-1/2 right-2 size-3.5 -translate-y-1/2 text-muted-foreground" />
    </span>
  );
}

export function NativeSelectOption(props: ComponentProps<"option">) {
  return <option data-slot="native-select-option" {...props} />;
}

export function NativeSelectOptGroup(props: ComponentProps<"optgroup">) {
  return <optgroup data-slot="native-select-optgroup" {...props} />;
}
