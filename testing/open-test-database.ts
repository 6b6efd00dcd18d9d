import { onTestFinished } from "vitest";
import { openDatabase } from "@/lib/store/open-database";
import { createTestStore } from "./test-store";

/** Settings for an empty store that lasts for one Vitest test. */
export async function testStoreSettings(serverUrl?: string | null) {
  const store = await createTestStore(serverUrl);
  onTestFinished(store.remove);
  return store.settings;
}

export async function openTestDatabase(settings?) {
  const db = await openDatabase(settings ?? (await testStoreSettings()));
  onTestFinished(() => db.destroy());
  return db;
}
