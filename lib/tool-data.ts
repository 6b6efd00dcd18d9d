export const toolDataSources = ["live", "snapshot", "sample"] as const;

/** Where the built-in tools get their rates and weather. */
export type ToolData = (typeof toolDataSources)[number];

export const toolDataLabels: Record<ToolData, string> = {
  live: "Live data",
  snapshot: "Packaged snapshot",
  sample: "Sample table",
};

/** Unless the server's own TOOL_DATA is live, no conversation may choose live data. */
export function allowedToolData(serverSetting: ToolData): ToolData[] {
  return toolDataSources.filter((source) => source !== "live" || serverSetting === "live");
}
