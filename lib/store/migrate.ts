import { type Migration, Migrator } from "kysely/migration";
import { AppError, messageOf } from "@/lib/errors";
import { up as conversations } from "./migrations/001-conversations";
import { up as extractions } from "./migrations/002-extractions";
import { up as batches } from "./migrations/003-batches";
import { up as accounts } from "./migrations/004-accounts";
import { up as layouts } from "./migrations/005-layouts";
import { up as ownNames } from "./migrations/006-own-names";
import { up as fairBatches } from "./migrations/007-fair-batches";
import { up as drafts } from "./migrations/008-drafts";
import type { Database } from "./open-database";
import { storeFault } from "./store-fault";

/** A released migration is never edited: people's stores have already run it. */
const migrations: Record<string, Migration> = {
  "001-conversations": { up: conversations },
  "002-extractions": { up: extractions },
  "003-batches": { up: batches },
  "004-accounts": { up: accounts },
  "005-layouts": { up: layouts },
  "006-own-names": { up: ownNames },
  "007-fair-batches": { up: fairBatches },
  "008-drafts": { up: drafts },
};

export async function migrate(db: Database): Promise<void> {
  const migrator = new Migrator({ db, provider: { getMigrations: async () => migrations } });
  const { error } = await migrator.migrateToLatest();
  if (!error) return;
  const fault = `The store could not be brought up to date: ${messageOf(error)}`;
  throw storeFault(error) ?? new AppError("unavailable", fault);
}
