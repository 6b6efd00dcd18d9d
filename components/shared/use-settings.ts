import useSWRImmutable from "swr/immutable";
import type { ToolData } from "@/lib/tool-data";

export type Settings = {
  version: string;
  model: string;
  models: { id: string; label: string }[];
  toolData: ToolData;
  toolDataChoices: ToolData[];
};

export function useSettings() {
  return useSWRImmutable<Settings>("/api/settings");
}
