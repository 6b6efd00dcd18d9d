import { sql } from "kysely";
import { openDatabase } from "@/lib/store/open-database";
import { startApp } from "@/testing/start-app";
import { countersign } from "./contenders";
import type { Scene } from "./measure";
import { inTurns, perSecond, report } from "./measure";

const aMessage = "Tell me again what you can do for me, and take your time about it. ".repeat(4);

/** A turn is two messages. Both conversations are longer than the window, so each request is as large as the other. */
export async function longConversation({ model, defer }: Scene): Promise<void> {
  const { create, say } = countersign(defer(await startApp({ ...model.env, MODEL_CONTEXT_TOKENS: "8192" })).url);
  async function grownTo(messages: number): Promise<string> {
    const url = await create();
    for (let turn = 0; turn < messages / 2; turn++) await say(url, aMessage);
    return url;
  }
  const [long, short] = await inTurns([await grownTo(2000), await grownTo(200)], 21, (url) => say(url, aMessage));
  report("First output by length, p50, ms", { "2,000 messages": long, "200 messages": short });
}

export async function largeStore({ model, defer }: Scene): Promise<void> {
  async function holding(conversations: number) {
    const app = defer(await startApp(model.env));
    const contender = countersign(app.url);
    await contender.round();
    await copyConversation(app.env.DATA_DIR ?? "", conversations);
    await perSecond(contender.round, 1, 1);
    return contender;
  }
  const [large, small] = await inTurns([await holding(100_000), await holding(1000)], 200, (one) => one.firstOutput());
  report("First output by store size, p50, ms", { "100,000 conversations": large, "1,000": small });
}

/** Copies the store's one conversation, with its events and its call, which is far quicker than chatting. */
async function copyConversation(DATA_DIR: string, copies: number): Promise<void> {
  const db = await openDatabase({ DATA_DIR });
  const tables = await db.introspection.getTables();
  await db.transaction().execute(async (transaction) => {
    for (const table of ["conversations", "events", "calls"]) {
      const names = tables.find(({ name }) => name === table)?.columns.map(({ name }) => name) ?? [];
      const columns = names.map((name) => (name === "id" || name === "conversation_id" ? `${name} || n` : name));
      await sql`
        with recursive numbers(n) as (select 2 union all select n + 1 from numbers where n < ${copies})
        insert into ${sql.table(table)} select ${sql.raw(columns.join())} from numbers, ${sql.table(table)}
      `.execute(transaction);
    }
  });
  await db.destroy();
}
