"use client";

import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ComponentProps } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { useReturnFocus } from "./use-return-focus";

export const Dialog = Primitive.Root;
export const DialogTrigger = Primitive.Trigger;
export const DialogPortal = Primitive.Portal;
export const DialogClose = Primitive.Close;

type Closable = { showCloseButton?: boolean };

export function DialogOverlay({ className, ...props }: ComponentProps<typeof Primitive.Overlay>) {
  const classes = cn("fade-in-0 fixed inset-0 z-40 bg-black/45 motion-safe:animate-in", className);
  return <Primitive.Overlay data-slot="dialog-overlay" className={classes} {...props} />;
}

export function DialogContent({
  className,
  children,
  showCloseButton = true,
  ...props
}: ComponentProps<typeof Primitive.Content> & Closable) {
  const returnFocus = useReturnFocus();
  return (
    <DialogPortal>
      <DialogOverlay />
      <Primitive.Content
        data-slot="dialog-content"
        {...returnFocus}
        className={cn(
          "fixed top-1/2 left-1/2 z-50 flex max-h-[90dvh] w-[calc(100%-2rem)] max-w-md -translate-1/2 flex-col gap-3 overflow-y-auto rounded-xl border bg-popover p-5 shadow-xl outline-none",
          className,
        )}
        {...props}
      >
        {children}
        {showCloseButton && (
          <DialogClose asChild>
            <Button variant="ghost" size="icon" aria-label="Close" className="absolute top-3 right-3">
              <X />
            </Button>
          </DialogClose>
        )}
      </Primitive.Content>
    </DialogPortal>
  );
}

export function DialogHeader({ className, ...props }: ComponentProps<"div">) {
  return <div data-slot="dialog-header" className={cn("flex flex-col gap-1.5", className)} {...props} />;
}

export function DialogTitle({ className, ...props }: ComponentProps<typeof Primitive.Title>) {
  const classes = cn("pr-8 font-semibold text-[15px]", className);
  return <Primitive.Title data-slot="dialog-title" className={classes} {...props} />;
}

export function DialogDescription({ className, ...props }: ComponentProps<typeof Primitive.Description>) {
  const classes = cn("text-[13px] text-muted-foreground", className);
  return <Primitive.Description data-slot="dialog-description" className={classes} {...props} />;
}

export function DialogFooter({ className, children, showCloseButton, ...props }: ComponentProps<"div"> & Closable) {
  return (
    <div data-slot="dialog-footer" className={cn("mt-1 flex justify-end gap-2", className)} {...props}>
      {children}
      {showCloseButton && (
        <DialogClose asChild>
          <Button variant="outline">Close</Button>
        </DialogClose>
      )}
    </div>
  );
}
