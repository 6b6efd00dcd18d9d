import type { Person } from "@/lib/accounts/person";
import type { Policy } from "@/lib/approvals/policy";
import type { ExtractionServices } from "@/lib/extraction/extractions";
import type { Database } from "@/lib/store/open-database";
import type { ToolData } from "@/lib/tool-data";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import type { Turn } from "./log/turn";
import type { Broadcaster } from "./stream/broadcaster";
import type { ActiveRuns } from "./workers/active-runs";

/** What all conversations on this server share. */
export type HostContext = {
  db: Database;
  toolbox: Toolbox;
  policy: Policy;
  /** The server's TOOL_DATA. */
  toolData: ToolData;
  /** This process, among those that share the database. */
  instance: string;
  broadcaster: Broadcaster;
  activeRuns: ActiveRuns;
  /** Called once a turn has ended or been left behind for a new one. */
  onTurnClosed?(conversationId: string, turn: Turn): void;
};

export type AgentContext = HostContext & ExtractionServices & { person: Person };
