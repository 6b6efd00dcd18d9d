export const toolDataSources = ["live", "snapshot", "sample"] as const;

/** Where the built-in tools get their rates and weather. */
export type ToolData = (typeof toolDataSources)[number];

export const toolDataLabels: Record<ToolData, string> = {
  live: "Live data",
  snapshot: "Packaged snapshot",
  sample: "Sample table",
};

/** A server that was told to stay off the network cannot be talked onto it from the page. */
export function allowedToolData(serverSetting: ToolData): ToolData[] {
  return toolDataSources.filter((source) => source !== "live" || serverSetting === "live");
}
