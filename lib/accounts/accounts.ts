import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { limits } from "@/lib/limits";
import type { Models } from "@/lib/models/models";
import type { Database } from "@/lib/store/open-database";
import { localPerson, type Person } from "./person";
import { createRateLimit } from "./rate-limit";
import { readBearer } from "./require-session";
import type { Team } from "./team";

export type Accounts = {
  /** Who sent the request, by API key or session cookie. */
  identify(request: Request): Promise<Person>;
  /** Counts a request against the person's rate limit. The error has `retryAfterSeconds`. */
  admit(person: Person): Promise<void>;
  /** Counts a request that keeps an open page current. Those have a limit of their own, and use up none of the other. */
  admitRefresh(person: Person): Promise<void>;
  /** The same models, spending from the owner's daily allowance, and refusing once the owner has been removed. */
  meter(models: Models, ownerId: string): Models;
  /** People, sessions and keys. Throws where there are no accounts. */
  team(): Team;
};

const noAccounts: Accounts = {
  identify: async () => localPerson,
  admit: async () => {},
  admitRefresh: async () => {},
  meter: (models) => models,
  team() {
    throw new AppError("not_found", "This server has no accounts. Set AUTH=accounts to turn them on.");
  },
};

export async function openAccounts({ config, db }: { config: Config; db: Database }): Promise<Accounts> {
  if (config.AUTH === "none") return noAccounts;

  // Loaded only now, so that a server without accounts never pays for the sign-in library.
  const team = (await import("./team")).createTeam({ config, db });
  const allowed = config.REQUESTS_PER_MINUTE;
  const refusal = `You are over the limit of ${allowed} requests a minute (REQUESTS_PER_MINUTE).`;
  const requests = createRateLimit({ db, allowed, seconds: 60, refusal });
  const refreshes = createRateLimit({
    db,
    allowed: limits.refreshesPerMinute,
    seconds: 60,
    refusal: `Your open pages are over the limit of ${limits.refreshesPerMinute} refreshes a minute.`,
  });

  return {
    identify(request) {
      const key = readBearer(request);
      return key === undefined ? team.sessions.identify(request) : team.keys.identify(key);
    },
    admit: (person) => requests.take(`requests:${person.id}`),
    admitRefresh: (person) => refreshes.take(`refreshes:${person.id}`),
    meter: team.spending.meter,
    team: () => team,
  };
}
