import { type ToolData, toolDataLabels, toolDataSources } from "@/lib/tool-data";
import { DefaultTag } from "./default-tag";

const descriptions: Record<ToolData, string> = {
  live: "Rates from Frankfurter, falling back to the snapshot. Weather from Open-Meteo.",
  snapshot: "One day's packaged rates, with no outbound request and no weather.",
  sample: "A few fixed rates and simulated weather, for repeatable demos.",
};

export function DataSources({ current, choices }: { current: ToolData; choices: ToolData[] }) {
  return (
    <ul className="divide-y rounded-lg border bg-card text-[13px]">
      {toolDataSources.map((source) => (
        <li key={source} aria-label={toolDataLabels[source]} className="px-3 py-2.5">
          <p className="font-medium">
            {toolDataLabels[source]} {source === current && <DefaultTag />}
          </p>
          <p className="text-muted-foreground">
            {descriptions[source]} {!choices.includes(source) && `Off unless TOOL_DATA=${source}.`}
          </p>
        </li>
      ))}
    </ul>
  );
}
