"use client";

import { PenLine } from "lucide-react";
import { formatTime } from "@/components/shared/format";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { messageOf } from "@/lib/errors";
import type { Extraction } from "@/lib/extraction/extraction";
import { useChange } from "./use-change";

export function AcceptButton({ extraction }: { extraction: Extraction }) {
  const { accept } = useChange(extraction);
  const { run, pending, error } = useAction();
  const { data, acceptedAt, status } = extraction;
  if (data === null) return null;
  if (acceptedAt) return <span className="pr-2 text-muted-foreground text-xs">{formatTime(acceptedAt)}</span>;
  return (
    <>
      {error !== undefined && (
        <p role="alert" className="max-w-56 py-1 text-destructive text-xs">
          {messageOf(error)}
        </p>
      )}
      <Button variant="outline" size="sm" className="mr-2" disabled={pending} onClick={() => run(accept)}>
        <PenLine />
        {status === "valid" ? "Accept" : "Accept anyway"}
      </Button>
    </>
  );
}
