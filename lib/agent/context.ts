import type { Extractions } from "@/lib/extraction/extractions";
import type { SchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import type { Models } from "@/lib/models/models";
import type { Database } from "@/lib/store/open-database";
import type { ToolData } from "@/lib/toolkit/tool-data";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import type { Feed } from "./feed";
import type { PolicyRule } from "./policy";
import type { Turn } from "./turn";
import type { Work } from "./work";

export type AgentDependencies = {
  db: Database;
  models: Models;
  toolbox: Toolbox;
  policy: PolicyRule[];
  schemas: SchemaLibrary;
  extractions: Extractions;
  /** The server's TOOL_DATA. */
  toolData: ToolData;
  /** Called once a turn has ended or been left behind for a new one. */
  onTurnClosed?(conversationId: string, turn: Turn): void;
};

export type AgentContext = AgentDependencies & { feed: Feed; work: Work };
