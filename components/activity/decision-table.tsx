import Link from "next/link";
import { CallBadge, describeDecision } from "@/components/cards/call-badge";
import { formatTime } from "@/components/shared/format";
import { Table, TableCell, TableHead, TableRow } from "@/components/ui/table";
import type { DecisionEntry } from "@/lib/agent/log/activity";

export function DecisionTable({ decisions }: { decisions: DecisionEntry[] }) {
  return (
    <Table aria-label="Decisions" className="table-fixed">
      <thead>
        <TableRow>
          <TableHead className="w-36 max-md:hidden">When</TableHead>
          <TableHead>Call</TableHead>
          <TableHead className="w-48 max-md:hidden">Decision</TableHead>
          <TableHead className="w-32">Outcome</TableHead>
        </TableRow>
      </thead>
      <tbody>
        {decisions.map(({ conversation, tool, state, decision }) => (
          <TableRow key={decision.callId} className="align-top">
            <TableCell className="text-muted-foreground max-md:hidden">{formatTime(decision.at)}</TableCell>
            <TableCell>
              <Link href={`/c/${conversation.id}`} prefetch={false} className="block truncate hover:underline">
                {decision.summary}
              </Link>
              <p className="truncate text-muted-foreground text-xs">
                <code>{tool}</code> · {conversation.title}
              </p>
              <p className="wrap-anywhere line-clamp-3 text-muted-foreground text-xs md:hidden">
                {formatTime(decision.at)} · {describeDecision(decision)}
              </p>
            </TableCell>
            <TableCell className="max-md:hidden">
              <p className="wrap-anywhere line-clamp-3">{describeDecision(decision)}</p>
            </TableCell>
            <TableCell>
              <CallBadge state={state} />
            </TableCell>
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}
