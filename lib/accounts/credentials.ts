import { createHash } from "node:crypto";
import { z } from "zod";
import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";
import { passwordLength } from "./person";
import { createRateLimit } from "./rate-limit";

// What a browser's e-mail field takes, if its domain has a dot. Zod's own pattern refuses r&d@example.com.
const address = z.email({ pattern: z.regexes.html5Email }).max(254).regex(/@.+\./);

/** Returns the address in the one form in which it is stored and compared. */
export function checkEmail(email: string): string {
  const parsed = address.safeParse(email.trim().toLowerCase());
  if (!parsed.success) throw new AppError("invalid", "The e-mail address must look like name@example.com.");
  return parsed.data;
}

export function checkPassword(password: string): string {
  const { min, max } = passwordLength;
  if (password.length >= min && password.length <= max) return password;
  throw new AppError("invalid", `A password must have from ${min} to ${max} characters.`);
}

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
