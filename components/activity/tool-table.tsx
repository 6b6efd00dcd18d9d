import { Snail } from "lucide-react";
import { formatDuration } from "@/components/shared/format";
import { StatusBadge } from "@/components/shared/status-badge";
import { Table, TableCell, TableHead, TableRow } from "@/components/ui/table";
import type { ToolActivity } from "@/lib/agent/log/activity";

const duration = (ms: number | null) => (ms === null ? "–" : formatDuration(ms));

const figures: Record<string, (tool: ToolActivity) => string | number> = {
  Calls: ({ calls }) => calls,
  Failures: ({ failures }) => failures,
  Rejections: ({ rejections }) => rejections,
  p50: ({ p50Ms }) => duration(p50Ms),
  p95: ({ p95Ms }) => duration(p95Ms),
};

// On a phone the name has a line of its own, so that no figure is out of sight.
const rowClasses = "grid-cols-[3fr_4fr_5fr_4fr_4fr] max-sm:grid";

export function ToolTable({ tools }: { tools: ToolActivity[] }) {
  return (
    <Table aria-label="Calls by tool">
      <thead>
        <TableRow className={rowClasses}>
          <TableHead className="max-sm:sr-only">Tool</TableHead>
          {Object.keys(figures).map((name) => (
            <TableHead key={name} className="content-center sm:text-right max-sm:pr-0">
              {name}
            </TableHead>
          ))}
        </TableRow>
      </thead>
      <tbody>
        {tools.map((tool) => (
          <TableRow key={tool.tool} className={rowClasses}>
            <TableCell className="wrap-anywhere col-span-full max-sm:pb-0">
              <code className="mr-2 text-xs">{tool.tool}</code>
              {tool.slow && (
                <StatusBadge tone="warning" icon={Snail}>
                  Slow
                </StatusBadge>
              )}
            </TableCell>
            {Object.entries(figures).map(([name, figure]) => (
              <TableCell key={name} className="whitespace-nowrap sm:text-right max-sm:pt-1 max-sm:pr-0">
                {figure(tool)}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}
