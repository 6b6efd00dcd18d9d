import { z } from "zod";
import { limits } from "@/lib/limits";
import type { Database } from "@/lib/store/open-database";

const ownName = z
  .string()
  .trim()
  .max(limits.ownNameCharacters, `is over the limit of ${limits.ownNameCharacters} characters`)
  .regex(/[\p{L}\p{N}]/u, "must have a letter or a digit");

/** What a person's own organisation is called on documents. It tells the checks which party is which. */
export const ownNamesSchema = z.array(ownName).max(limits.ownNames, `is over the limit of ${limits.ownNames} names`);

export function createOwnNames(db: Database, owner: string) {
  return {
    async list(): Promise<string[]> {
      const row = await db.selectFrom("own_names").select("names").where("owner", "=", owner).executeTakeFirst();
      return row ? JSON.parse(row.names) : [];
    },

    /** Replaces the whole list. An empty one leaves nothing in the store. */
    async save(given: string[]): Promise<string[]> {
      const distinct = [...new Set(given)];
      if (distinct.length === 0) {
        await db.deleteFrom("own_names").where("owner", "=", owner).execute();
        return [];
      }
      const names = JSON.stringify(distinct);
      await db
        .insertInto("own_names")
        .values({ owner, names })
        .onConflict((conflict) => conflict.column("owner").doUpdateSet({ names }))
        .execute();
      return distinct;
    },
  };
}
