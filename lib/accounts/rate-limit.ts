import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";

type Limit = { db: Database; allowed: number; seconds: number; refusal: string };

/** Counts in the store, with one statement, so that every instance shares the count and a race cannot beat it. */
export function createRateLimit({ db, allowed, seconds, refusal }: Limit) {
  return {
    async take(id: string): Promise<void> {
      const now = Date.now();
      const fresh = { count: 1, resets_at: new Date(now + seconds * 1000).toISOString() };
      const { count, resets_at } = await db
        .insertInto("rate_counts")
        .values({ id, ...fresh })
        .onConflict((conflict) =>
          conflict.column("id").doUpdateSet((eb) => {
            const isOpen = eb("rate_counts.resets_at", ">", new Date(now).toISOString());
            return {
              count: eb
                .case()
                .when(isOpen)
                .then(eb("rate_counts.count", "+", 1))
                .else(1)
                .end(),
              resets_at: eb.case().when(isOpen).then(eb.ref("rate_counts.resets_at")).else(fresh.resets_at).end(),
            };
          }),
        )
        .returning(["count", "resets_at"])
        .executeTakeFirstOrThrow();
      if (count <= allowed) return;
      const retryAfterSeconds = Math.ceil((Date.parse(resets_at) - now) / 1000);
      const wait = retryAfterSeconds > 90 ? `${Math.ceil(retryAfterSeconds / 60)} min` : `${retryAfterSeconds} s`;
      throw rateLimited(`${refusal} Try again in ${wait}.`, retryAfterSeconds);
    },
  };
}

/** A refusal that says when it ends, which a response gives as `Retry-After`. */
export function rateLimited(message: string, retryAfterSeconds: number): AppError {
  return Object.assign(new AppError("rate_limited", message), { retryAfterSeconds });
}
