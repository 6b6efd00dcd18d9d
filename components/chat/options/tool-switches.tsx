"use client";

import useSWR from "swr";
import { LoadStatus } from "@/components/shared/load-status";
import { cn } from "@/components/ui/cn";
import type { ToolListing } from "@/lib/approvals/list-tools";
import { isToolkitOn, isToolOn, type Switches } from "@/lib/toolkit/switches";

export function ToolSwitches({ switches, onChange }: { switches: Switches; onChange(switches: Switches): void }) {
  const listing = useSWR<ToolListing>("/api/tools");
  const flip = (group: keyof Switches, name: string) => (on: boolean) =>
    onChange({ ...switches, [group]: { ...switches[group], [name]: on } });

  return (
    <fieldset className="mt-1 min-w-0">
      <legend className="mb-1.5 font-medium text-[13px]">Tools</legend>
      <LoadStatus of={listing} skeleton="h-72" />
      <ul className="divide-y rounded-lg border empty:hidden">
        {listing.data?.toolkits.map((toolkit) => {
          const on = isToolkitOn(switches, toolkit);
          const { onByDefault, health } = toolkit;
          return (
            <li key={toolkit.name} className="px-3 py-2">
              <Switch
                label={toolkit.name}
                on={on}
                onChange={flip("toolkits", toolkit.name)}
                className="font-medium text-[13px]"
              />
              <div className="flex flex-wrap gap-x-4 pl-5.5 text-muted-foreground text-xs">
                {health.status !== "ready" && `Its server is ${health.status}.`}
                {on &&
                  toolkit.tools.map(({ name }) => (
                    <Switch
                      key={name}
                      label={name}
                      on={isToolOn(switches, { name, toolkit: toolkit.name, onByDefault })}
                      onChange={flip("tools", name)}
                      className="font-mono"
                    />
                  ))}
              </div>
            </li>
          );
        })}
      </ul>
    </fieldset>
  );
}

type SwitchProps = { label: string; on: boolean; onChange(on: boolean): void; className: string };

function Switch({ label, on, onChange, className }: SwitchProps) {
  return (
    <label className={cn("wrap-anywhere flex min-h-6 w-fit cursor-pointer items-center gap-2", className)}>
      <input
        type="checkbox"
        checked={on}
        onChange={(event) => onChange(event.target.checked)}
        className="size-3.5 accent-primary"
      />
      {label}
    </label>
  );
}
