import { Search, SearchX } from "lucide-react";
import { useState } from "react";
import { EmptyState } from "@/components/shared/empty-state";
import { formatCount } from "@/components/shared/format";
import { Input } from "@/components/ui/input";
import type { ListedPermission, ListedToolkit } from "@/lib/approvals/list-tools";
import { sourceLabel } from "./source-label";
import { ToolkitSection } from "./toolkit-section";

type Props = { toolkits: ListedToolkit[]; permissions: ListedPermission[] };

export function ToolList({ toolkits, permissions }: Props) {
  const [filter, setFilter] = useState("");
  const isDown = ({ health }: ListedToolkit) => Number(health.status === "down");
  const shown = applyFilter(toolkits, filter).sort((a, b) => isDown(b) - isDown(a));
  const count = (some: ListedToolkit[]) => some.reduce((sum, { tools }) => sum + tools.length, 0);
  const standing = permissions.filter(({ status, conversationId }) => status === "active" && !conversationId);

  return (
    <section className="flex flex-col gap-5">
      <div className="flex flex-wrap items-end justify-between gap-3">
        <div>
          <h2 className="font-semibold">Toolkits</h2>
          <p role="status" className="mt-0.5 text-[13px] text-muted-foreground">
            {filter.trim() && `${count(shown)} of `}
            {formatCount(count(toolkits), "tool")}. Add your own in tools/ or countersign.json.
          </p>
        </div>
        <div className="relative w-full sm:w-64">
          <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted-foreground" />
          <Input
            type="search"
            aria-label="Filter tools"
            placeholder="Filter tools"
            className="pl-8"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        </div>
      </div>
      {shown.map((toolkit) => (
        <ToolkitSection key={toolkit.name} toolkit={toolkit} alwaysAllowed={standing.map(({ tool }) => tool)} />
      ))}
      {shown.length === 0 && (
        <EmptyState icon={SearchX} title="No tool matches" className="rounded-lg border">
          The filter looks at names, descriptions and sources.
        </EmptyState>
      )}
    </section>
  );
}

function applyFilter(toolkits: ListedToolkit[], filter: string): ListedToolkit[] {
  const words = filter.toLowerCase().split(/\s+/);
  const matches = (...texts: string[]) => words.every((word) => texts.join(" ").toLowerCase().includes(word));
  return toolkits.flatMap((toolkit) => {
    const [name, source] = [toolkit.name, sourceLabel(toolkit)];
    const tools = toolkit.tools.filter((tool) => matches(name, source, tool.name, tool.description));
    return tools.length > 0 || matches(name, source) ? [{ ...toolkit, tools }] : [];
  });
}
