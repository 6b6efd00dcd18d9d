import type { Database } from "@/lib/store/open-database";
import { readEvents } from "../log/event-table";
import type { ConversationEvent } from "../log/events";

type Range = { from: number; through: number };
type Page = Range & { bytes: number };

const pageBytes = 256 * 1024;

/** A range of the log, read only as it is asked for, so that a reader who stalls holds up one page and not a turn. */
export async function* readInPages(db: Database, id: string, range: Range): AsyncGenerator<ConversationEvent> {
  for (const page of await planPages(db, id, range)) yield* await readEvents(db, id, page);
}

async function planPages(db: Database, id: string, { from, through }: Range): Promise<Page[]> {
  const sizes = await db
    .selectFrom("events")
    .select(({ fn }) => ["seq", fn<number>("octet_length", ["event"]).as("bytes")])
    .where("conversation_id", "=", id)
    .where("seq", ">=", from)
    .where("seq", "<=", through)
    .orderBy("seq")
    .execute();
  const pages: Page[] = [];
  for (const { seq, bytes } of sizes) {
    const last = pages.at(-1);
    if (last && last.bytes + bytes <= pageBytes) Object.assign(last, { through: seq, bytes: last.bytes + bytes });
    else pages.push({ from: seq, through: seq, bytes });
  }
  return pages;
}
