import { betterAuth } from "better-auth";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { z } from "zod";
import type { Config } from "@/lib/config";
import type { Database } from "@/lib/store/open-database";
import { passwordLength } from "./person";

const stamps = { createdAt: "created_at", updatedAt: "updated_at" };
const sessionSeconds = 14 * 24 * 60 * 60;

/** Stands in for the library's `signInEmail`, which refuses real addresses such as r&d@example.com. */
const signInWithPassword = createAuthEndpoint(
  "/sign-in/password",
  { method: "POST", body: z.object({ email: z.string(), password: z.string().max(passwordLength.max) }) },
  async (call) => {
    const { internalAdapter: store, password: passwords } = call.context;
    const { email, password } = call.body;
    const found = await store.findUserByEmail(email, { includeAccounts: true });
    const hash = found?.accounts.find(({ providerId }) => providerId === "credential")?.password;
    // An unknown address takes as long to refuse as a wrong password, so the time gives nobody's address away.
    if (!hash) await passwords.hash(password);
    if (!found || !hash || !(await passwords.verify({ hash, password }))) throw new APIError("UNAUTHORIZED");
    await setSessionCookie(call, { session: await store.createSession(found.user.id), user: found.user });
  },
);

/** The library's own router is never mounted. Our routes call the four functions that we use, and no more is reachable. */
export function createAuth({ config, db }: { config: Config; db: Database }) {
  return betterAuth({
    secret: config.AUTH_SECRET,
    baseURL: config.APP_URL ?? "http://localhost",
    // Kysely writes the SQL for either database. "sqlite" only asks for ISO times and 0 or 1, which is how we store both.
    database: { db, type: "sqlite" },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: passwordLength.min,
      maxPasswordLength: passwordLength.max,
    },
    plugins: [{ id: "countersign", endpoints: { signInWithPassword } }],
    telemetry: { enabled: false },
    // Its messages can quote an address. Faults still reach our log, as the errors that it throws.
    logger: { disabled: true },
    advanced: {
      cookiePrefix: "countersign",
      useSecureCookies: config.APP_URL?.startsWith("https:") ?? false,
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },

    user: {
      modelName: "people",
      fields: { ...stamps, emailVerified: "email_verified" },
      additionalFields: { isAdmin: { type: "boolean", fieldName: "is_admin", input: false } },
    },
    session: {
      modelName: "sessions",
      fields: {
        ...stamps,
        userId: "person_id",
        expiresAt: "expires_at",
        ipAddress: "ip_address",
        userAgent: "user_agent",
      },
      expiresIn: sessionSeconds,
      disableSessionRefresh: true,
    },
    account: {
      modelName: "credentials",
      fields: {
        ...stamps,
        userId: "person_id",
        providerId: "provider_id",
        accountId: "account_id",
        accessToken: "access_token",
        accessTokenExpiresAt: "access_token_expires_at",
        refreshToken: "refresh_token",
        refreshTokenExpiresAt: "refresh_token_expires_at",
        idToken: "id_token",
      },
    },
    verification: { modelName: "verifications", fields: { ...stamps, expiresAt: "expires_at" } },
  });
}
