"use client";

import { useState } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";

/** A person's message. A long one, such as a pasted document, is folded. */
export function MessageBubble({ text }: { text: string }) {
  const [unfolded, setUnfolded] = useState(false);
  const isLong = text.length > 1200 || text.split("\n").length > 16;
  return (
    <div data-message className="mb-1 max-w-[85%] self-end rounded-xl bg-muted px-3.5 py-2">
      <p className={cn("wrap-anywhere whitespace-pre-wrap leading-6", isLong && !unfolded && "line-clamp-10")}>
        {text}
      </p>
      {isLong && (
        <Button variant="ghost" size="sm" className="-ml-2" onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? "Show less" : "Show all"}
        </Button>
      )}
    </div>
  );
}
