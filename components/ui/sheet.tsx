"use client";

import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ComponentProps } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { DialogDescription, DialogOverlay, DialogTitle } from "./dialog";
import { useReturnFocus } from "./use-return-focus";

export const Sheet = Primitive.Root;
export const SheetTrigger = Primitive.Trigger;
export const SheetClose = Primitive.Close;

const sides = {
  top: "slide-in-from-top inset-x-0 top-0 max-h-[92dvh] border-b",
  right: "slide-in-from-right inset-y-0 right-0 w-[26rem] max-w-[92vw] border-l",
  bottom: "slide-in-from-bottom inset-x-0 bottom-0 max-h-[92dvh] border-t",
  left: "slide-in-from-left inset-y-0 left-0 w-72 max-w-[92vw] border-r",
};

type Props = ComponentProps<typeof Primitive.Content> & { side?: keyof typeof sides; showCloseButton?: boolean };

export function SheetContent({ side = "right", showCloseButton = true, className, children, ...props }: Props) {
  const returnFocus = useReturnFocus();
  return (
    <Primitive.Portal>
      <DialogOverlay data-slot="sheet-overlay" />
      <Primitive.Content
        data-slot="sheet-content"
        {...returnFocus}
        className={cn(
          "fixed z-50 flex flex-col bg-sidebar shadow-xl outline-none motion-safe:animate-in",
          sides[side],
          className,
        )}
        {...props}
      >
        {children}
        {showCloseButton && (
          <SheetClose asChild>
            <Button variant="ghost" size="icon" aria-label="Close" className="absolute top-2 right-2">
              <X />
            </Button>
          </SheetClose>
        )}
      </Primitive.Content>
    </Primitive.Portal>
  );
}

export function SheetHeader({ className, ...props }: ComponentProps<"div">) {
  return <div data-slot="sheet-header" className={cn("flex flex-col gap-1.5 p-4", className)} {...props} />;
}

export function SheetFooter({ className, ...props }: ComponentProps<"div">) {
  return <div data-slot="sheet-footer" className={cn("mt-auto flex flex-col gap-2 p-4", className)} {...props} />;
}

export function SheetTitle(props: ComponentProps<typeof DialogTitle>) {
  return <DialogTitle data-slot="sheet-title" {...props} />;
}

export function SheetDescription(props: ComponentProps<typeof DialogDescription>) {
  return <DialogDescription data-slot="sheet-description" {...props} />;
}
