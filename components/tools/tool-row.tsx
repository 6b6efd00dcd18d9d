import { ChevronRight } from "lucide-react";
import { useState } from "react";
import { cn } from "@/components/ui/cn";
import type { ListedTool } from "@/lib/approvals/list-tools";
import { PolicyBadge } from "./rule-list";
import { ToolDetails } from "./tool-details";
import { TryTool } from "./try-tool";

export function ToolRow({ tool, alwaysAllowed }: { tool: ListedTool; alwaysAllowed: boolean }) {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <div className="flex items-start gap-2 pr-3">
        <button
          type="button"
          aria-expanded={open}
          className="group flex min-w-0 flex-1 items-start gap-2 py-2 pl-3 text-left -outline-offset-2"
          onClick={() => setOpen(!open)}
        >
          <ChevronRight
            className={cn(
              "mt-1 size-3 shrink-0 text-muted-foreground group-hover:text-foreground",
              open && "rotate-90",
            )}
          />
          <span className="min-w-0">
            <span className="wrap-anywhere block font-medium font-mono text-[13px]">{tool.name}</span>
            <span
              className={cn(
                "block text-muted-foreground text-xs",
                open ? "wrap-anywhere whitespace-pre-wrap" : "truncate",
              )}
            >
              {tool.description}
            </span>
          </span>
        </button>
        <div className="mt-3 flex shrink-0 items-center gap-2">
          {tool.claimsReadOnly && <span className="text-muted-foreground text-xs max-sm:hidden">Says read-only</span>}
          <ToolPolicy tool={tool} alwaysAllowed={alwaysAllowed} />
          <TryTool tool={tool} />
        </div>
      </div>
      {open && <ToolDetails tool={tool} />}
    </li>
  );
}

function ToolPolicy({ tool, alwaysAllowed }: { tool: ListedTool; alwaysAllowed: boolean }) {
  if (tool.conditional) return <PolicyBadge effect="ask">By rule</PolicyBadge>;
  // A rule to ask or deny outranks a standing permission.
  const permitted = alwaysAllowed && tool.rules.every(({ effect }) => effect === "allow");
  return <PolicyBadge effect={permitted ? "allow" : tool.policy} />;
}
