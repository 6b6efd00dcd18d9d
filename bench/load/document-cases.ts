import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import type { Conversation } from "@/lib/agent/conversation";
import type { Batch } from "@/lib/batches/batch";
import { makePdf } from "@/lib/documents/testing/make-pdf";
import type { Extraction } from "@/lib/extraction/extraction";
import { type LoadCase, type Stage, until } from "./stage";

type Client = Stage["heavy"];

const never = new Promise(() => {});

/** A word of letters for each number, so that no two items have one name. */
const wordFor = (count: number) => [...String(count)].map((digit) => "bdfgklmnpr"[Number(digit)]).join("a");

/** An order, and a model that gets the price of each line wrong. */
function misreadOrder({ script }: Stage, lines: number): string {
  const names = Array.from({ length: lines }, (_, at) => `Cup ${wordFor(at + 1000)}o`);
  const items = names.map((name) => ({ sku: null, name, qty: 2, price: 4.75 }));
  const order = {
    order_id: "A-1",
    customer: { name: "Ada King", email: null },
    items,
    total: lines * 7,
    currency: "USD",
  };
  const text = JSON.stringify(order);
  script.reply = () => ({ text });
  const rows = names.map((name) => `${name} | 2 | $3.50 | $7.00`);
  return ["Order A-1 by Ada King", "Item | Qty | Price | Amount", ...rows, `Total $${lines * 7}.00`].join("\n");
}

const upload = (person: Client, texts: string[]) =>
  person.json<Batch>("POST /batches?name=orders.jsonl", new Blob(texts.map((text) => `${JSON.stringify(text)}\n`)));

const finished = (person: Client, { id }: Batch) =>
  until("the batch ends", async () => (await person.json<Batch>(`GET /batches/${id}`)).status === "finished");

/** Files of 99 kB each, for which the model never answers. */
function largeUpload({ script }: Stage, share: number): FormData {
  script.reply = () => ({ text: "{", hold: never });
  const file = new Blob(["Order A-1 by Ada King: 2x Cup ($3 each).\n".repeat(2400)]);
  const form = new FormData();
  for (let at = 0; at < 1000 * share; at++) form.append("files", file, `${at}.txt`);
  return form;
}

/** A table of numbers from 1, for making many rows in one statement. */
const numbers = (count: number) =>
  sql`with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${sql.lit(count)})`;

export const documentCases: Record<string, LoadCase> = {
  /** An order of 2,000 lines with a problem on each. */
  check: {
    async prepare(stage, share) {
      const text = misreadOrder(stage, 2000 * share);
      return async () => {
        const { problems, attempts } = await stage.heavy.json<Extraction>("POST /extractions", { text });
        return { note: `${problems.length} problems, ${attempts} attempts` };
      };
    },
  },

  /** The offline engine reads that order. */
  offline: {
    async prepare(stage, share) {
      const request = { text: misreadOrder(stage, 2000 * share), model: "offline" };
      return async () => ({ note: (await stage.heavy.json<Extraction>("POST /extractions", request)).status });
    },
  },

  /** That order as CSV. */
  export: {
    async prepare(stage, share) {
      const { id } = await stage.heavy.json("POST /extractions", { text: misreadOrder(stage, 2000 * share) });
      return async () => ({ bytes: await stage.heavy.bytes(`GET /extractions/${id}/export?format=csv`) });
    },
  },

  /** 35 orders of 500 such lines as CSV. */
  "export-batch": {
    async prepare(stage, share) {
      const batch = await upload(stage.heavy, Array(35).fill(misreadOrder(stage, 500 * share)));
      await finished(stage.heavy, batch);
      return async () => ({ bytes: await stage.heavy.bytes(`GET /batches/${batch.id}/export?format=csv`) });
    },
  },

  /** Such exports for 15 seconds on one of two instances, while someone else's call runs there. */
  "busy-instance": {
    store: "PostgreSQL",
    async prepare(stage, share) {
      const { heavy, other } = stage;
      const { id } = await heavy.json("POST /extractions", { text: misreadOrder(stage, 2000 * share) });
      await stage.startInstance();
      return async () => {
        let isOver = false;
        const trial = { input: { size: 15_000 * share } };
        const call = other.json<Conversation>("POST /tools/wait_ms/try", trial).finally(() => {
          isOver = true;
        });
        while (!isOver) await heavy.bytes(`GET /extractions/${id}/export?format=csv`);
        return { note: `the call ${(await call).calls[0]?.state}` };
      };
    },
  },

  /** A batch of 99 MB. */
  upload: {
    async prepare(stage, share) {
      const form = largeUpload(stage, share);
      return async () => ({ note: `${(await stage.heavy.json<Batch>("POST /batches", form)).total} documents` });
    },
  },

  /** That batch is cancelled and deleted. */
  delete: {
    async prepare(stage, share) {
      const { id } = await stage.heavy.json("POST /batches", largeUpload(stage, share));
      return async () => {
        await stage.heavy.send(`POST /batches/${id}/cancel`);
        await stage.heavy.send(`DELETE /batches/${id}`);
        return {};
      };
    },
  },

  /** A PDF of 10 MB, most of it drawing. */
  pdf: {
    async prepare({ heavy }, share) {
      // `makePdf` writes its texts as they are, so this one closes its string and goes on with lines to draw.
      const drawing = `) Tj ET\n${"10 10 m 20 20 l S\n".repeat(2700)}BT (`;
      const page = (at: number): [number, number, string][] => [
        [50, 800, `Order A-${at} by Ada King: 2x Cup at $3.`],
        [50, 50, drawing],
      ];
      const file = new Blob([new Uint8Array(makePdf(Array.from({ length: 200 * share }, (_, at) => page(at))))]);
      return async () => {
        const { pages } = await heavy.json<Extraction>("POST /extractions?name=a.pdf", file);
        return { note: `${pages} pages, ${(file.size / 1e6).toFixed(1)} MB` };
      };
    },
  },

  /** A conversation is deleted during a backup of 1.1 GB. */
  backup: {
    store: "SQLite",
    async prepare({ app, db, heavy, folder }, share) {
      for (let part = 0; part < 110 * share; part++) {
        await sql`${numbers(10)} insert into setups select ${part} || ' ' || n, hex(zeroblob(500000)) from numbers`.execute(
          db,
        );
      }
      const { id } = await heavy.json("POST /conversations", {});
      const command = [join(import.meta.dirname, "../../bin/launch.mjs"), "backup", join(folder, "backup.db")];
      const ended = once(
        spawn(process.execPath, command, { env: { ...app.env, NODE_ENV: "production" }, cwd: folder }),
        "exit",
      );
      const isCopying = () =>
        readdirSync(folder).some((name) => name.endsWith(".partial") && statSync(join(folder, name)).size > 0);
      await until("the backup has begun", isCopying, 2);
      return async () => {
        await heavy.send(`DELETE /conversations/${id}`);
        const note = isCopying() ? "deleted while it ran" : "the backup had ended";
        const [code] = await ended;
        return { note: `${note}, exit code ${code}` };
      };
    },
  },

  /** Ten finished batches of 10,000 are listed twenty times. */
  list: {
    async prepare({ db, heavy }, share) {
      const [count, now] = [10_000 * share, new Date().toISOString()];
      const summary = '{"acceptedAt":null}';
      for (let at = 0; at < 10; at++) {
        const id = `bat_${at}`;
        const described = { name: '"Orders"', schema_name: "order", schema: "{}", model: "offline", created_at: now };
        await db
          .insertInto("batches")
          .values({ id, owner: heavy.id, ...described })
          .execute();
        await sql`${numbers(count)} insert into batch_documents (batch_id, position, state, extraction_id, name, notes, text)
          select ${id}, n, 'done', ${sql.lit(`${id} `)} || n, '""', '[]', ${"x".repeat(300)} from numbers`.execute(db);
        await sql`${numbers(count)} insert into extractions (id, owner, batch_id, created_at, status, revision, summary, body)
          select ${sql.lit(`${id} `)} || n, ${heavy.id}, ${id}, ${now}, 'needs_review', 0, ${summary}, ${"x".repeat(2000)} from numbers`.execute(
          db,
        );
      }
      return async () => {
        let bytes = 0;
        for (let round = 0; round < 20; round++) bytes = await heavy.bytes("GET /batches");
        return { bytes };
      };
    },
  },

  /** One document behind another person's 200, with a model that takes 200 ms. */
  queue: {
    async prepare(stage, share) {
      const text = misreadOrder(stage, 1);
      stage.script.reply = () => ({ refusal: "No.", delayMs: 200 });
      const large = await upload(stage.heavy, Array(200 * share).fill(text));
      await until(
        "it is under way",
        async () => (await stage.heavy.json<Batch>(`GET /batches/${large.id}`)).counts.failed,
      );
      return async () => {
        await finished(stage.other, await upload(stage.other, [text]));
        return {
          note: `${(await stage.heavy.json<Batch>(`GET /batches/${large.id}`)).counts.queued} of the others still queued`,
        };
      };
    },
  },

  /** A second server is started on the same DATA_DIR during a batch of 1,000. */
  "second-server": {
    store: "SQLite",
    async prepare({ heavy, model, script, startInstance }, share) {
      script.reply = () => ({ refusal: "No.", delayMs: 20 });
      return async () => {
        const batch = await upload(heavy, Array(1000 * share).fill("2x Cup"));
        const isRefused = await startInstance().then(
          () => false,
          (error) => /Another Countersign server/.test(error),
        );
        await finished(heavy, batch);
        return {
          note: `${isRefused ? "refused" : "NOT REFUSED"}, ${model.requests.length} requests for ${batch.total} documents`,
        };
      };
    },
  },
};
