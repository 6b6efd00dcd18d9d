import type { Config } from "@/lib/config";
import type { Database } from "@/lib/store/open-database";
import { createApiKeys } from "./api-keys";
import { createPeople } from "./people";
import { createSessions } from "./sessions";
import { createSpending } from "./spending";

export type Team = ReturnType<typeof createTeam>;

export function createTeam({ config, db }: { config: Config; db: Database }) {
  return {
    people: createPeople(db),
    sessions: createSessions({ config, db }),
    keys: createApiKeys(db),
    spending: createSpending({ config, db }),
  };
}
