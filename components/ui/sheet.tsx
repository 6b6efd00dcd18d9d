"use client";

import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ComponentProps } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { DialogOverlay } from "./dialog";
import { useReturnFocus } from "./use-return-focus";

export const Sheet = Primitive.Root;

const sides = {
  left: "slide-in-from-left left-0 w-72 border-r",
  right: "slide-in-from-right right-0 w-[26rem] border-l",
};

type Props = ComponentProps<typeof Primitive.Content> & { side: keyof typeof sides; title: string };

export function SheetContent({ side, title, className, children, ...props }: Props) {
  const returnFocus = useReturnFocus();
  return (
    <Primitive.Portal>
      <DialogOverlay />
      <Primitive.Content
        data-slot="sheet-content"
        {...returnFocus}
        aria-describedby={undefined}
        className={cn(
          "fixed inset-y-0 z-50 flex max-w-[92vw] flex-col bg-sidebar shadow-xl outline-none motion-safe:animate-in",
          sides[side],
          className,
        )}
        {...props}
      >
        <Primitive.Title className="sr-only">{title}</Primitive.Title>
        {children}
        <Primitive.Close asChild>
          <Button variant="ghost" size="icon" aria-label="Close" className="absolute top-2 right-2">
            <X />
          </Button>
        </Primitive.Close>
      </Primitive.Content>
    </Primitive.Portal>
  );
}
