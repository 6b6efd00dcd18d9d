import { hashPassword } from "better-auth/crypto";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";
import { checkEmail, checkPassword, createPasswordAttempts } from "./credentials";
import { localPerson, type Person } from "./person";

export type Member = Person & { email: string; createdAt: string };

export function createPeople(db: Database) {
  async function list(): Promise<Member[]> {
    const rows = await db.selectFrom("people").selectAll().orderBy("created_at").execute();
    return rows.map(({ id, email, is_admin, created_at }) => ({
      id,
      email,
      isAdmin: is_admin === 1,
      createdAt: created_at,
    }));
  }

  return {
    list,

    async find(email: string): Promise<Member> {
      const wanted = checkEmail(email);
      const member = (await list()).find((candidate) => candidate.email === wanted);
      if (!member) throw new AppError("not_found", `Nobody has the address ${wanted}.`);
      return member;
    },

    async add(given: { email: string; password: string; isAdmin: boolean }): Promise<Member> {
      const email = checkEmail(given.email);
      const password = await hashPassword(checkPassword(given.password));
      const createdAt = new Date().toISOString();
      const stamps = { created_at: createdAt, updated_at: createdAt };

      return db.transaction().execute(async (trx) => {
        const isFirst = !(await trx.selectFrom("people").select("id").limit(1).executeTakeFirst());
        const id = isFirst ? localPerson.id : createId("person");
        const isAdmin = isFirst || given.isAdmin;
        const { numInsertedOrUpdatedRows } = await trx
          .insertInto("people")
          .values({ id, email, name: "", email_verified: 0, is_admin: Number(isAdmin), ...stamps })
          .onConflict((conflict) => conflict.column("email").doNothing())
          .executeTakeFirstOrThrow();
        if (!numInsertedOrUpdatedRows) throw new AppError("conflict", `${email} already has an account.`);
        await trx
          .insertInto("credentials")
          .values({
            id: createId("cred"),
            person_id: id,
            provider_id: "credential",
            account_id: id,
            password,
            ...stamps,
          })
          .execute();
        return { id, email, isAdmin, createdAt };
      });
    },

    /** For someone who has lost theirs. Ends their sessions, and lifts a block after wrong passwords. */
    async resetPassword({ id, email }: Member, newPassword: string): Promise<void> {
      const changes = {
        password: await hashPassword(checkPassword(newPassword)),
        updated_at: new Date().toISOString(),
      };
      await db.transaction().execute(async (trx) => {
        await trx.updateTable("credentials").set(changes).where("person_id", "=", id).execute();
        await trx.deleteFrom("sessions").where("person_id", "=", id).execute();
        await createPasswordAttempts(trx).forget(email);
      });
    },

    /** Their password, sessions and keys go with the row. Their work is kept, being the record of what they decided. */
    async remove(id: string): Promise<void> {
      await db.transaction().execute(async (trx) => {
        // Changes nothing, but locks the rows, so that two administrators cannot remove each other at once.
        const admins = await trx
          .updateTable("people")
          .set({ is_admin: 1 })
          .where("is_admin", "=", 1)
          .returning("id")
          .execute();
        if (admins.length === 1 && admins[0]?.id === id) {
          throw new AppError("conflict", "The last administrator cannot be removed. Add another one first.");
        }
        const { numDeletedRows } = await trx.deleteFrom("people").where("id", "=", id).executeTakeFirstOrThrow();
        if (!numDeletedRows) throw new AppError("not_found", "There is no such person.");
      });
    },
  };
}
