// The text of a reply is saved now and then while it streams, so that it outlives a server that is killed meanwhile.

import { limits } from "@/lib/limits";
import type { Database } from "@/lib/store/open-database";

/** A reply that is whole sooner than this costs no write. */
const firstSaveMs = 50;
const saveEveryMs = 500;

/** The text so far of the reply that follows event `afterSeq`. */
type Draft = { afterSeq: number; text: string };

export function createDraftSaver(db: Database, id: string) {
  let latest: Draft;
  let timer: NodeJS.Timeout | undefined;
  let saving: Promise<unknown> | undefined;

  function save(): void {
    timer = undefined;
    const columns = { after_seq: latest.afterSeq, text: JSON.stringify(latest.text.slice(0, limits.textCharacters)) };
    const query = db
      .insertInto("drafts")
      .values({ conversation_id: id, ...columns })
      .onConflict((conflict) => conflict.column("conversation_id").doUpdateSet(columns));
    // If the store is away, the turn's next change will say so. A draft is not worth failing the turn for.
    saving = Promise.resolve(saving).then(() => query.execute().catch(() => {}));
  }

  return {
    update(draft: Draft): void {
      latest = draft;
      timer ??= setTimeout(save, saving ? saveEveryMs : firstSaveMs);
    },

    /** Saves no more, and leaves what was saved for whoever ends the turn. */
    stop(): void {
      clearTimeout(timer);
      timer = undefined;
    },

    /** The reply is whole, so its draft is needed no longer. */
    async discard(): Promise<void> {
      clearTimeout(timer);
      await saving?.then(() => takeDraft(db, id));
    },
  };
}

/** Reads a conversation's draft and deletes it. */
export async function takeDraft(db: Database, id: string): Promise<Draft | undefined> {
  const row = await db.deleteFrom("drafts").where("conversation_id", "=", id).returningAll().executeTakeFirst();
  return row && { afterSeq: row.after_seq, text: JSON.parse(row.text) };
}
