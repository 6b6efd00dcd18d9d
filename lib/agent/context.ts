import type { Person } from "@/lib/accounts/person";
import type { ExtractionServices } from "@/lib/extraction/extraction-services";
import type { Database } from "@/lib/store/open-database";
import type { ToolData } from "@/lib/toolkit/tool-data";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import type { Feed } from "./feed";
import type { PolicyRule } from "./policy";
import type { Turn } from "./turn";
import type { Work } from "./work";

/** What all conversations on this server share. */
export type HostContext = {
  db: Database;
  toolbox: Toolbox;
  policy: PolicyRule[];
  /** The server's TOOL_DATA. */
  toolData: ToolData;
  /** This process, among those that share the database. */
  instance: string;
  feed: Feed;
  work: Work;
  /** Called once a turn has ended or been left behind for a new one. */
  onTurnClosed?(conversationId: string, turn: Turn): void;
};

export type AgentContext = HostContext & ExtractionServices & { person: Person };
