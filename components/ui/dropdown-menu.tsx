"use client";

import { Check, ChevronRight, Circle } from "lucide-react";
import { DropdownMenu as Primitive } from "radix-ui";
import type { ComponentProps } from "react";
import { cn } from "./cn";

export const DropdownMenu = Primitive.Root;
export const DropdownMenuTrigger = Primitive.Trigger;
export const DropdownMenuPortal = Primitive.Portal;
export const DropdownMenuGroup = Primitive.Group;
export const DropdownMenuRadioGroup = Primitive.RadioGroup;
export const DropdownMenuSub = Primitive.Sub;

const menuClasses =
  "z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-36 overflow-y-auto rounded-lg border bg-popover p-1 shadow-lg outline-none";
const itemClasses =
  "relative flex h-8 cursor-pointer items-center gap-2 rounded-sm px-2 text-[13px] outline-none data-disabled:pointer-events-none data-highlighted:bg-accent data-disabled:opacity-50 [&_svg]:size-3.5";

/** An inset row lines up with the rows that have a tick. */
type Inset = { inset?: boolean };

export function DropdownMenuContent({ className, ...props }: ComponentProps<typeof Primitive.Content>) {
  const classes = cn(menuClasses, className);
  return (
    <DropdownMenuPortal>
      <Primitive.Content data-slot="dropdown-menu-content" sideOffset={4} className={classes} {...props} />
    </DropdownMenuPortal>
  );
}

export function DropdownMenuItem({
  className,
  inset,
  variant = "default",
  ...props
}: ComponentProps<typeof Primitive.Item> & Inset & { variant?: "default" | "destructive" }) {
  const classes = cn(itemClasses, inset && "pl-7", variant === "destructive" && "text-destructive", className);
  return <Primitive.Item data-slot="dropdown-menu-item" data-variant={variant} className={classes} {...props} />;
}

export function DropdownMenuCheckboxItem({
  className,
  children,
  ...props
}: ComponentProps<typeof Primitive.CheckboxItem>) {
  const classes = cn(itemClasses, "pl-7", className);
  return (
    <Primitive.CheckboxItem data-slot="dropdown-menu-checkbox-item" className={classes} {...props}>
      <Primitive.ItemIndicator className="absolute left-2">
        <Check />
      </Primitive.ItemIndicator>
      {children}
    </Primitive.CheckboxItem>
  );
}

export function DropdownMenuRadioItem({ className, children, ...props }: ComponentProps<typeof Primitive.RadioItem>) {
  const classes = cn(itemClasses, "pl-7", className);
  return (
    <Primitive.RadioItem data-slot="dropdown-menu-radio-item" className={classes} {...props}>
      <Primitive.ItemIndicator className="absolute left-2">
        <Circle className="scale-50 fill-current" />
      </Primitive.ItemIndicator>
      {children}
    </Primitive.RadioItem>
  );
}

export function DropdownMenuLabel({ className, inset, ...props }: ComponentProps<typeof Primitive.Label> & Inset) {
  const classes = cn("px-2 py-1.5 font-medium text-muted-foreground text-xs", inset && "pl-7", className);
  return <Primitive.Label data-slot="dropdown-menu-label" className={classes} {...props} />;
}

export function DropdownMenuSeparator({ className, ...props }: ComponentProps<typeof Primitive.Separator>) {
  const classes = cn("-mx-1 my-1 h-px bg-border", className);
  return <Primitive.Separator data-slot="dropdown-menu-separator" className={classes} {...props} />;
}

export function DropdownMenuShortcut({ className, ...props }: ComponentProps<"span">) {
  const classes = cn("ml-auto text-muted-foreground text-xs tracking-widest", className);
  return <span data-slot="dropdown-menu-shortcut" className={classes} {...props} />;
}

export function DropdownMenuSubTrigger({
  className,
  inset,
  children,
  ...props
}: ComponentProps<typeof Primitive.SubTrigger> & Inset) {
  const classes = cn(itemClasses, "data-[state=open]:bg-accent", inset && "pl-7", className);
  return (
    <Primitive.SubTrigger data-slot="dropdown-menu-sub-trigger" className={classes} {...props}>
      {children}
      <ChevronRight className="ml-auto" />
    </Primitive.SubTrigger>
  );
}

export function DropdownMenuSubContent({ className, ...props }: ComponentProps<typeof Primitive.SubContent>) {
  const classes = cn(menuClasses, className);
  return <Primitive.SubContent data-slot="dropdown-menu-sub-content" className={classes} {...props} />;
}
