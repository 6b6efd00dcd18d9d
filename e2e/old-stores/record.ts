// Records this release's store, and what the API says of it: npx tsx e2e/old-stores/record.ts
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { version } from "@/lib/version";
import { startApp } from "@/testing/start-app";
import { accountsOn, addTeam, admin, member } from "../support/team";

const order = "Order TH-7 by Niran Chaiyo: 2x ข้าวหอมมะลิ ($12.50 each), 1x 急須 ($5). Total $35.";
const app = await startApp(accountsOn);
const { asAdmin, asMember } = await addTeam(app);

/** One of everything. Gives the paths at which it can be read. */
async function storeEverything(as) {
  const send = async (line, data?) => {
    const { status, body } = await as(line, data);
    expect(status, line).toBeLessThan(300);
    return body;
  };
  const chat = `/conversations/${(await send("POST /conversations", {})).id}`;
  async function turn(text, decision?) {
    const { calls } = await send(`POST ${chat}/messages`, { text });
    if (decision) await send(`POST ${chat}/calls/${calls.at(-1).id}/decision`, decision);
  }
  await turn("Convert 100 USD to THB", { decision: "approve", input: { amount: 7, base: "USD", quote: "EUR" } });
  await turn("Convert 5 USD to JPY", { decision: "approve" });
  await turn("What's 1 plus 2?", { decision: "reject", reason: "Not now" });
  await turn("Weather in Oslo", { decision: "approve", always: "everywhere" });
  await turn(order, { decision: "approve" });
  await turn("What's 3 plus 4?");
  await turn("Convert 100 USD to THB");

  const extraction = `/extractions/${(await send("POST /extractions", { text: order })).id}`;
  await send(`POST ${extraction}/corrections`, { op: "replace", pointer: "/total", value: 30 });
  await send(`POST ${extraction}/acceptance`, {});
  await send("PUT /schemas/colours", { schema: { type: "object", properties: { colour: { type: "string" } } } });
  await send("POST /keys", { name: "script" });
  const batch = `/batches/${(await send("POST /batches?name=orders.jsonl", `${JSON.stringify({ text: order })}\n{`)).id}`;
  await expect.poll(async () => (await send(`GET ${batch}`)).status).toBe("finished");

  const lists = ["/conversations", "/extractions", "/batches", "/keys", "/activity"];
  const paths = [...lists, chat, `${chat}/events`, `${chat}/events/2/request`, extraction, `${batch}/documents`];
  const answers = Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await send(`GET ${path}`)])));
  return { chat, answers };
}

const people = { [admin]: await storeEverything(asAdmin), [member]: await storeEverything(asMember) };
await app.end("SIGTERM");
const store = readFileSync(join(app.env.DATA_DIR, "countersign.db"));
writeFileSync(join(import.meta.dirname, `${version}.db.gz`), gzipSync(store));
writeFileSync(join(import.meta.dirname, `${version}.answers.gz`), gzipSync(JSON.stringify(people)));
await app.stop();
