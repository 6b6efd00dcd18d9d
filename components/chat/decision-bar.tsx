"use client";

import { Check, ChevronDown } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from "@/components/ui/dropdown-menu";
import { Input } from "@/components/ui/input";
import type { DecisionRequest } from "@/lib/agent/decide";
import type { Proposal } from "@/lib/agent/events";

type Props = { proposal: Proposal; busy: boolean; onDecide(decision: DecisionRequest): void; onEdit(): void };

export function DecisionBar({ proposal, busy, onDecide, onEdit }: Props) {
  const [reason, setReason] = useState<string>();
  const reject = () => onDecide({ decision: "reject", reason });

  return (
    <fieldset disabled={busy} className="mt-0.5 flex min-w-0 flex-wrap items-center gap-2">
      <Button aria-keyshortcuts="Control+Enter Meta+Enter" onClick={() => onDecide({ decision: "approve" })}>
        <Check /> Approve
      </Button>
      <Button variant="outline" onClick={onEdit}>
        Edit
      </Button>
      <Button variant="outline" onClick={reject}>
        Reject
      </Button>
      {reason === undefined ? (
        <Button variant="ghost" size="sm" onClick={() => setReason("")}>
          Add a reason
        </Button>
      ) : (
        <Input
          autoFocus
          aria-label="Reason"
          placeholder="Reason for rejecting"
          className="w-auto flex-1 basis-40"
          value={reason}
          onChange={(event) => setReason(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && reject()}
        />
      )}
      {proposal.askedBy ? (
        <p className="ml-auto text-muted-foreground text-xs">Asked by the rule “{proposal.askedBy}”</p>
      ) : (
        <DropdownMenu modal={false}>
          <DropdownMenuTrigger asChild>
            <Button variant="ghost" size="sm" className="sm:ml-auto">
              Always allow <ChevronDown />
            </Button>
          </DropdownMenuTrigger>
          <DropdownMenuContent align="end">
            <DropdownMenuItem onSelect={() => onDecide({ decision: "approve", always: "conversation" })}>
              In this conversation
            </DropdownMenuItem>
            <DropdownMenuItem onSelect={() => onDecide({ decision: "approve", always: "everywhere" })}>
              In every conversation
            </DropdownMenuItem>
          </DropdownMenuContent>
        </DropdownMenu>
      )}
    </fieldset>
  );
}
