import type { AccountTables } from "./accounts";
import type { BatchTables } from "./batches";
import type { ConversationTables } from "./conversations";
import type { ExtractionTables } from "./extractions";

export type Tables = ConversationTables & ExtractionTables & BatchTables & AccountTables;
