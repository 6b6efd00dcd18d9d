import { isAPIError } from "better-auth/api";
import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { log } from "@/lib/log";
import type { Database } from "@/lib/store/open-database";
import { createAuth } from "./create-auth";
import { checkEmail, checkPassword, createPasswordAttempts } from "./credentials";
import type { Person } from "./person";

/** Whatever starts or ends a session returns the headers that set its cookie. */
export function createSessions({ config, db }: { config: Config; db: Database }) {
  const { api } = createAuth({ config, db });
  const attempts = createPasswordAttempts(db);

  async function identify({ headers }: Request): Promise<Person & { email: string }> {
    const session = await api.getSession({ headers }).catch((error: unknown) => {
      // The library wraps a fault of the store, which must not be reported as a failed sign-in.
      throw isAPIError(error) ? (error.cause ?? error) : error;
    });
    if (!session) throw new AppError("unauthorized", "Sign in, or send an API key as Authorization: Bearer KEY.");
    const { id, email, isAdmin } = session.user;
    return { id, email, isAdmin };
  }

  async function tryPassword(email: string, wrong: AppError, use: () => Promise<{ headers: Headers }>) {
    await attempts.take(email);
    const { headers } = await use().catch((error: unknown) => {
      if (!isAPIError(error) || error.statusCode >= 500) throw error;
      log("warn", "password_refused");
      throw wrong;
    });
    await attempts.forget(email);
    return headers;
  }

  return {
    identify,

    async signIn(given: { email: string; password: string }): Promise<Headers> {
      const body = { email: checkEmail(given.email), password: given.password };
      const wrong = new AppError("unauthorized", "The e-mail address or the password is wrong.");
      return tryPassword(body.email, wrong, () => api.signInWithPassword({ body, returnHeaders: true }));
    },

    async signOut({ headers }: Request): Promise<Headers> {
      return (await api.signOut({ headers, returnHeaders: true })).headers;
    },

    /** Ends every session of the person, and starts a new one for this browser. */
    async changePassword(request: Request, passwords: { currentPassword: string; newPassword: string }) {
      checkPassword(passwords.newPassword);
      const { email } = await identify(request);
      const body = { ...passwords, revokeOtherSessions: true };
      const wrong = new AppError("invalid", "The current password is wrong.");
      return tryPassword(email, wrong, () =>
        api.changePassword({ headers: request.headers, body, returnHeaders: true }),
      );
    },
  };
}
