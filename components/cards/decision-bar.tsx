"use client";

import { Check, ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isEnter } from "@/components/shared/is-enter";
import { Button } from "@/components/ui/button";
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from "@/components/ui/dropdown-menu";
import { Input } from "@/components/ui/input";
import type { Proposal } from "@/lib/approvals/call";
import type { DecisionRequest } from "@/lib/approvals/decide";

type Props = {
  proposal: Proposal;
  busy: boolean;
  reason: string;
  onReason(reason: string): void;
  onDecide(decision: DecisionRequest): void;
  onEdit(): void;
  /** Shown under the buttons, or on a phone beside the lesser ones. */
  children: ReactNode;
};

export function DecisionBar({ proposal, busy, reason, onReason, onDecide, onEdit, children }: Props) {
  const [wantsReason, setWantsReason] = useState(false);
  const reject = () => onDecide({ decision: "reject", reason });

  return (
    <fieldset disabled={busy} className="flex min-w-0 flex-wrap items-center gap-y-1.5 sm:mt-0.5 sm:gap-2">
      <div className="flex gap-2 max-sm:order-first max-sm:w-full max-sm:*:h-9 max-sm:*:grow">
        <Button aria-keyshortcuts="Control+Enter Meta+Enter" onClick={() => onDecide({ decision: "approve" })}>
          <Check /> Approve
        </Button>
        <Button variant="outline" onClick={onEdit}>
          Edit
        </Button>
        <Button variant="outline" onClick={reject}>
          Reject
        </Button>
      </div>
      {!wantsReason && !reason ? (
        <Button variant="ghost" size="sm" onClick={() => setWantsReason(true)}>
          Add a reason
        </Button>
      ) : (
        <Input
          autoFocus={wantsReason}
          onFocus={() => setWantsReason(true)}
          aria-label="Reason"
          placeholder="Reason for rejecting"
          className="max-sm:order-first sm:w-auto sm:flex-1 sm:basis-40"
          value={reason}
          onChange={(event) => onReason(event.target.value)}
          onKeyDown={(event) => isEnter(event) && reject()}
        />
      )}
      {proposal.askedBy ? (
        <p className="ml-auto text-muted-foreground text-xs">Asked by the rule “{proposal.askedBy}”</p>
      ) : (
        <DropdownMenu modal={false}>
          <DropdownMenuTrigger asChild>
            <Button variant="ghost" size="sm" className="ml-auto">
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
      <div className="min-w-0 grow has-open:w-full max-sm:-order-1 sm:w-full">{children}</div>
    </fieldset>
  );
}
