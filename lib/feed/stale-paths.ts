import type { Status } from "@/lib/agent/conversation";

// Which answers of the API each kind of change makes stale.

/** What a change makes stale besides its own list and the member that was changed. */
const alsoChanged = new Map([
  // Deleting a conversation deletes what was decided, allowed and extracted in it.
  ["conversations", ["/api/activity", "/api/permissions", "/api/extractions*"]],
  // A batch shows its documents' extractions, and deletes them with itself.
  ["extractions", ["/api/batches*"]],
  ["batches", ["/api/extractions*"]],
]);

const longestId = 200;

/** After a request that may have changed something. Any route that is named as the others are is covered. */
export function staleAfterRequest(path: string): string[] {
  const [, , collection = "", id, command] = path.split("/");
  // A command to a turn is announced by its commit.
  if (command && (collection === "conversations" || collection === "tools")) return [];
  const member = id ? [`/api/${collection}/${id.slice(0, longestId)}*`] : [];
  return [`/api/${collection}`, ...member, ...(alsoChanged.get(collection) ?? [])];
}

export function staleAfterCommit(status: Status): string[] {
  const spending = status === "running" ? [] : ["/api/me"];
  return ["/api/conversations", "/api/activity", "/api/permissions", ...spending];
}

export const staleAfterExtraction = ["/api/extractions", "/api/me"];

export function staleAfterDocument(batchId: string): string[] {
  return ["/api/batches", `/api/batches/${batchId}*`, "/api/extractions"];
}

/** Whether a permission still holds depends on its tool. */
export const staleAfterToolsChange = ["/api/tools", "/api/permissions"];
