"use client";

import { ModelPicker } from "@/components/shared/model-picker";
import { useSettings } from "@/components/shared/use-settings";
import { cn } from "@/components/ui/cn";
import type { ToolData } from "@/lib/tool-data";
import type { Options } from "./use-options";

const sources: Record<ToolData, { label: string; hint: string }> = {
  live: { label: "Live data", hint: "Real rates and weather, from the network" },
  snapshot: { label: "Snapshot", hint: "One day's packaged rates, and no weather" },
  sample: { label: "Sample table", hint: "A few fixed rates, and simulated weather" },
};

/** Which model answers, and from which data. */
export function SourceBar({ options, onChange }: { options: Options; onChange(options: Options): void }) {
  const { data: settings } = useSettings();
  const choices = settings?.toolDataChoices ?? [];
  const chosen = choices.find((source) => source === options.toolData) ?? settings?.toolData;
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <ModelPicker
        value={options.model}
        onChange={(model) => onChange({ model })}
        className="max-w-64 grow basis-36 sm:grow-0 sm:basis-auto"
      />
      <fieldset aria-label="Data source" className="flex h-8 rounded-md bg-muted p-0.5 empty:hidden">
        {choices.map((source) => (
          <button
            key={source}
            type="button"
            title={sources[source].hint}
            aria-pressed={source === chosen}
            onClick={() => onChange({ toolData: source })}
            className={cn(
              "rounded-sm px-2 text-muted-foreground text-xs hover:text-foreground",
              source === chosen && "bg-background font-medium text-foreground shadow-xs ring-1 ring-border",
            )}
          >
            {sources[source].label}
          </button>
        ))}
      </fieldset>
    </div>
  );
}
