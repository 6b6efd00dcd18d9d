import type { Database } from "@/lib/store/open-database";
import type { JobKey } from "./queued-documents";

/** How instances keep off each other's documents. A claim lasts for as long as its instance is known to live. */
export type Claims = {
  /** False if another instance was first. */
  claim(key: JobKey): Promise<boolean>;
  /** Gives up this instance's other claims, and those of instances that have died. */
  keepOnly(keys: JobKey[]): Promise<void>;
};

/** The one instance of a SQLite store need only remember what it has taken, which saves a write to disk. */
export const noClaims: Claims = { claim: async () => true, async keepOnly() {} };

export function createClaims(db: Database, instance: string): Claims {
  return {
    async claim({ batchId, position }) {
      const { numInsertedOrUpdatedRows } = await db
        .insertInto("document_claims")
        .values({ batch_id: batchId, position, instance })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirstOrThrow();
      return numInsertedOrUpdatedRows === 1n;
    },

    async keepOnly(keys) {
      await db
        .deleteFrom("document_claims")
        .where((eb) => {
          const isKept = eb.or(keys.map((key) => eb("batch_id", "=", key.batchId).and("position", "=", key.position)));
          const isSpent = eb("instance", "=", instance).and(eb.not(isKept));
          return eb.or([isSpent, eb("instance", "not in", eb.selectFrom("instances").select("id"))]);
        })
        .execute();
    },
  };
}
