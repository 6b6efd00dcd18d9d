import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";

/** For work that goes on without a request, such as a batch. Until the first account is made, nobody counts as removed. */
export async function refuseIfRemoved(db: Database, personId: string): Promise<void> {
  const people = db.selectFrom("people").select("id").limit(1);
  if ((await people.where("id", "=", personId).executeTakeFirst()) || !(await people.executeTakeFirst())) return;
  throw new AppError("forbidden", "The person who started this has been removed, so the model was not asked.");
}
