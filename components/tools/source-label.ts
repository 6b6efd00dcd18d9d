import type { ListedToolkit } from "@/lib/approvals/list-tools";

/** The API calls every toolkit that runs in the server "Built in", a person's own modules among them. */
export function sourceLabel({ source }: ListedToolkit): string {
  return source === "Built in" ? "Local code" : source;
}
