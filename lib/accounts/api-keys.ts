import { createHash, randomBytes } from "node:crypto";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";
import type { Person } from "./person";

export type ApiKey = { id: string; name: string; hint: string; createdAt: string };

/** A key is 256 random bits, so a fast hash is enough: there is nothing to guess. */
const hashOf = (key: string) => createHash("sha256").update(key).digest("hex");

export function createApiKeys(db: Database) {
  return {
    /** The only time that the key itself is known. */
    async create(personId: string, name: string): Promise<ApiKey & { key: string }> {
      const key = `csk_${randomBytes(32).toString("hex")}`;
      const [id, hint, createdAt] = [createId("key"), key.slice(0, 10), new Date().toISOString()];
      await db
        .insertInto("api_keys")
        .values({ id, person_id: personId, name: JSON.stringify(name), hint, hash: hashOf(key), created_at: createdAt })
        .execute();
      return { id, name, hint, createdAt, key };
    },

    async list(personId: string): Promise<ApiKey[]> {
      const rows = await db
        .selectFrom("api_keys")
        .select(["id", "name", "hint", "created_at as createdAt"])
        .where("person_id", "=", personId)
        .orderBy("created_at")
        .execute();
      return rows.map((row) => ({ ...row, name: JSON.parse(row.name) }));
    },

    async revoke(personId: string, id: string): Promise<void> {
      const { numDeletedRows } = await db
        .deleteFrom("api_keys")
        .where("person_id", "=", personId)
        .where("id", "=", id)
        .executeTakeFirstOrThrow();
      if (!numDeletedRows) throw new AppError("not_found", "You have no such API key.");
    },

    async identify(key: string): Promise<Person> {
      const row = await db
        .selectFrom("api_keys")
        .innerJoin("people", "people.id", "api_keys.person_id")
        .select(["people.id", "email", "is_admin"])
        .where("hash", "=", hashOf(key))
        .executeTakeFirst();
      if (!row) throw new AppError("unauthorized", "The API key is wrong or revoked. Make one on the Account page.");
      return { id: row.id, email: row.email, isAdmin: row.is_admin === 1 };
    },
  };
}
