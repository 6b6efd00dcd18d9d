import { StatusBadge } from "@/components/shared/status-badge";
import type { ListedToolkit } from "@/lib/approvals/list-tools";
import { sourceLabel } from "./source-label";
import { ToolRow } from "./tool-row";

const healths = {
  ready: { tone: "success", word: "Ready", whenEmpty: "It offers no tools." },
  connecting: { tone: "busy", word: "Connecting", whenEmpty: "Its tools will appear once it answers." },
  down: { tone: "danger", word: "Down", whenEmpty: "Countersign keeps trying to connect." },
} as const;

export function ToolkitSection({ toolkit, alwaysAllowed }: { toolkit: ListedToolkit; alwaysAllowed: string[] }) {
  const { name, description, source, health, onByDefault, tools } = toolkit;
  const { tone, word, whenEmpty } = healths[health.status];
  // An API is not asked how it is; only its document has been read.
  const label = source === "OpenAPI" && health.status === "ready" ? "Loaded" : word;
  return (
    <section aria-label={name} className="divide-y overflow-hidden rounded-lg border bg-card">
      <header className="flex flex-wrap items-center gap-x-2 gap-y-0.5 bg-muted/60 px-3 py-2">
        <h3 className="wrap-anywhere font-semibold text-[13px]">{name}</h3>
        <p className="order-last w-full min-w-0 text-muted-foreground text-xs sm:order-none sm:w-auto sm:flex-1">
          {description}
        </p>
        <span className="ml-auto text-muted-foreground text-xs">
          {sourceLabel(toolkit)}
          {!onByDefault && " · Off by default"}
        </span>
        {source !== "Built in" && <StatusBadge tone={tone}>{label}</StatusBadge>}
      </header>
      {(health.detail || tools.length === 0) && (
        <div className="flex flex-col gap-1 px-3 py-2.5 text-xs">
          {health.detail && <p className="wrap-anywhere whitespace-pre-wrap leading-5">{health.detail}</p>}
          {tools.length === 0 && <p className="text-muted-foreground">{whenEmpty}</p>}
        </div>
      )}
      {tools.length > 0 && (
        <ul className="divide-y">
          {tools.map((tool) => (
            <ToolRow key={tool.name} tool={tool} alwaysAllowed={alwaysAllowed.includes(tool.name)} />
          ))}
        </ul>
      )}
    </section>
  );
}
