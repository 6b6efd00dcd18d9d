import { Snail } from "lucide-react";
import { formatDuration } from "@/components/shared/format";
import { StatusBadge } from "@/components/shared/status-badge";
import { Table, TableCell, TableHead, TableRow } from "@/components/ui/table";
import type { ToolActivity } from "@/lib/agent/activity";

const duration = (ms: number | null) => (ms === null ? "–" : formatDuration(ms));

const figures: Record<string, (tool: ToolActivity) => string | number> = {
  Calls: ({ calls }) => calls,
  Failures: ({ failures }) => failures,
  Rejections: ({ rejections }) => rejections,
  p50: ({ p50Ms }) => duration(p50Ms),
  p95: ({ p95Ms }) => duration(p95Ms),
};

export function ToolTable({ tools }: { tools: ToolActivity[] }) {
  return (
    <Table aria-label="Calls by tool">
      <thead>
        <TableRow>
          <TableHead>Tool</TableHead>
          {Object.keys(figures).map((name) => (
            <TableHead key={name} className="text-right">
              {name}
            </TableHead>
          ))}
        </TableRow>
      </thead>
      <tbody>
        {tools.map((tool) => (
          <TableRow key={tool.tool}>
            <TableCell className="whitespace-nowrap">
              <code className="mr-2 text-xs">{tool.tool}</code>
              {tool.slow && (
                <StatusBadge tone="warning" icon={Snail}>
                  Slow
                </StatusBadge>
              )}
            </TableCell>
            {Object.entries(figures).map(([name, figure]) => (
              <TableCell key={name} className="whitespace-nowrap text-right">
                {figure(tool)}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}
