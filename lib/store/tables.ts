import type { AccountTables } from "./account-tables";
import type { BatchTables } from "./batch-tables";
import type { ConversationTables } from "./conversation-tables";
import type { ExtractionTables } from "./extraction-tables";

export type Tables = ConversationTables & ExtractionTables & BatchTables & AccountTables;
