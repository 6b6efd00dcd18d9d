import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";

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

const selectInForce = compileOnce((db, { owner, conversationId }: { owner: string; conversationId: string }) =>
  db
    .selectFrom("permissions")
    .select(columns)
    .where("owner", "=", owner)
    .where((row) => row("conversation_id", "=", conversationId).or("conversation_id", "is", null)),
);

export function permissionsOf(db: Database, owner: string) {
  const remove = () => db.deleteFrom("permissions").where("owner", "=", owner);

  return {
    list: (): Promise<Permission[]> =>
      db.selectFrom("permissions").select(columns).where("owner", "=", owner).orderBy("created_at", "desc").execute(),

    inForce: (conversationId: string): Promise<Permission[]> => selectInForce(db, { owner, conversationId }),

    async grant({ tool, fingerprint, conversationId }: Omit<Permission, "id" | "createdAt">): Promise<void> {
      await remove()
        .where("tool", "=", tool)
        .where("conversation_id", conversationId === null ? "is" : "=", conversationId)
        .execute();
      const row = { id: createId("permission"), owner, tool, fingerprint, conversation_id: conversationId };
      await db
        .insertInto("permissions")
        .values({ ...row, created_at: new Date().toISOString() })
        .execute();
    },

    async revoke(id: string): Promise<void> {
      const { numDeletedRows } = await remove().where("id", "=", id).executeTakeFirst();
      if (numDeletedRows === 0n)
        throw new AppError("not_found", "There is no such permission. It may have been revoked.");
    },
  };
}
