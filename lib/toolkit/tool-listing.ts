import type { JsonSchema } from "@/lib/json/schema";
import type { Permission } from "@/lib/store/permissions";
import type { ToolkitHealth } from "./toolkit";

/** A rule of countersign.json, in words. */
export type ListedRule = { effect: "allow" | "ask" | "deny"; name?: string; text: string };

export type ListedTool = {
  name: string;
  /** What its server calls it, where that name could not be kept. */
  renamedFrom?: string;
  description: string;
  inputSchema: JsonSchema;
  outputSchema: JsonSchema | null;
  claimsReadOnly: boolean;
  /** What happens to a call that meets no rule's conditions. */
  policy: ListedRule["effect"];
  /** Whether some arguments fare otherwise. */
  conditional: boolean;
  rules: ListedRule[];
};

export type ListedToolkit = {
  name: string;
  description: string;
  source: "Built in" | "MCP" | "OpenAPI";
  health: ToolkitHealth;
  onByDefault: boolean;
  tools: ListedTool[];
};

/** The answer of GET /api/tools. */
export type ToolListing = {
  toolkits: ListedToolkit[];
  rules: ListedRule[];
  /** Names in countersign.json that its servers turned out not to have. */
  warnings: string[];
};

/** In the answer of GET /api/permissions. One has lapsed if its tool has changed since it was given. */
export type ListedPermission = Omit<Permission, "fingerprint"> & { status: "active" | "lapsed" | "unavailable" };
