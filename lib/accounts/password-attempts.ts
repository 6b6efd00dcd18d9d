import { createHash } from "node:crypto";
import type { Database } from "@/lib/store/open-database";
import { createRateLimit } from "./rate-limit";

const idOf = (email: string) => `password:${createHash("sha256").update(email).digest("hex")}`;

/** Counted by e-mail address, known or not, and never by network address, which a sender can forge or change. */
export function createPasswordAttempts(db: Database) {
  const limit = createRateLimit({ db, allowed: 10, seconds: 15 * 60, refusal: "Too many wrong passwords." });
  return {
    /** Called before the password is looked at, so that guesses sent together are all counted. */
    async take(email: string): Promise<void> {
      // Strangers choose these ids, so old ones must not pile up.
      await db.deleteFrom("rate_counts").where("resets_at", "<", new Date().toISOString()).execute();
      await limit.take(idOf(email));
    },

    async forget(email: string): Promise<void> {
      await db.deleteFrom("rate_counts").where("id", "=", idOf(email)).execute();
    },
  };
}
