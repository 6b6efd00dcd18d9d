import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import type { Database } from "./open-database";

/** A person's "Always allow", for one conversation or, with none, for all. */
export type Permission = {
  id: string;
  tool: string;
  /** The tool as it was when the person agreed. */
  fingerprint: string;
  conversationId: string | null;
  createdAt: string;
};

const columns = ["id", "tool", "fingerprint", "conversation_id as conversationId", "created_at as createdAt"] as const;

export async function grantPermission(
  db: Database,
  { tool, fingerprint, conversationId }: Omit<Permission, "id" | "createdAt">,
): Promise<void> {
  await db
    .deleteFrom("permissions")
    .where("tool", "=", tool)
    .where("conversation_id", conversationId === null ? "is" : "=", conversationId)
    .execute();
  const created_at = new Date().toISOString();
  const row = { id: createId("permission"), tool, fingerprint, conversation_id: conversationId, created_at };
  await db.insertInto("permissions").values(row).execute();
}

export function permissionsFor(db: Database, conversationId: string): Promise<Permission[]> {
  return db
    .selectFrom("permissions")
    .select(columns)
    .where((row) => row("conversation_id", "=", conversationId).or("conversation_id", "is", null))
    .execute();
}

export function listPermissions(db: Database): Promise<Permission[]> {
  return db.selectFrom("permissions").select(columns).orderBy("created_at", "desc").execute();
}

export async function revokePermission(db: Database, id: string): Promise<void> {
  const { numDeletedRows } = await db.deleteFrom("permissions").where("id", "=", id).executeTakeFirst();
  if (numDeletedRows === 0n) throw new AppError("not_found", "There is no such permission. It may have been revoked.");
}
