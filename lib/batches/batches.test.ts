import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { recordBeat, removeInstance } from "@/lib/agent/workers/instance-table";
import { readConfig } from "@/lib/config";
import { createId } from "@/lib/create-id";
import { makePdf } from "@/lib/documents/testing/make-pdf";
import { createExtractions } from "@/lib/extraction/extractions";
import { createSchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openBus } from "@/lib/store/bus";
import { openTestDatabase, testStoreSettings } from "@/testing/open-test-database";
import { type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";
import { testServerUrl } from "@/testing/test-store";
import { countingQuery } from "./batch-views";
import { createBatchHost } from "./batches";
import { exportBatch } from "./export-batch";

const schema = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };
const never = new Promise(() => {});
const right = (text: string) => ({ text: JSON.stringify({ city: text }) });
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000 });

async function setUp(answer: (text: string) => ScriptedReply = right) {
  const settings = await testStoreSettings();
  const model = await startScriptedModel(({ messages }) => answer(messages[1]?.content ?? ""));
  const db = await openTestDatabase(settings);
  const [models, schemas] = [createModels(readConfig(model.env), loadOfflineEngine), createSchemaLibrary(db, "local")];
  const extractions = createExtractions({ db, owner: "local", models, schemas });
  onTestFinished(model.close);

  async function startWorker() {
    const databaseUrl = settings.DATABASE_URL;
    const bus = await openBus(databaseUrl);
    onTestFinished(bus.close);
    const instance = createId("instance");
    await recordBeat(db, instance);
    const host = createBatchHost({
      db,
      bus,
      instance,
      isShared: Boolean(databaseUrl),
      servicesOf: () => ({ extractions, schemas, models }),
      concurrency: 2,
    });
    const batches = { ...host, instance, ...host.batchesOf("local") };
    await batches.start();
    onTestFinished(batches.stop);
    return batches;
  }
  const batches = await startWorker();
  return {
    ...{ db, model, schemas, extractions, batches, startWorker },
    async create(texts: unknown[], chosen: unknown = schema, owner = "local") {
      const bytes = Buffer.from(texts.map((text) => JSON.stringify(text)).join("\n"));
      return (await batches.batchesOf(owner).create({ files: [{ name: "cities.jsonl", bytes }], schema: chosen })).id;
    },
    finished: (id: string) => until(async () => expect((await batches.get(id)).status).toBe("finished")),
    rows: (id: string) => batches.documents(id, { order: "review", limit: 50 }),
    stored: async () => (await extractions.list({ limit: 100 })).extractions,
  };
}

test("a queued file keeps its pages, its boxes and what was not read", async () => {
  const { batches, extractions, finished, rows } = await setUp();
  const bytes = makePdf([["50 50 m 90 99 l S"], [[60, 700, "Oslo"]]]);
  const { id } = await batches.create({ files: [{ name: "city.pdf", bytes }], schema });
  await finished(id);
  const [row] = await rows(id);
  expect(await extractions.get(row?.extractionId ?? "")).toMatchObject({
    pages: 2,
    evidence: { "/city": { boxes: [{ page: 2 }] } },
    sourceNotes: [expect.stringContaining("Page 1 was not read")],
  });
});

test("puts what needs review first, and follows what a person does about it", async () => {
  const { batches, extractions, create, finished, rows } = await setUp((text) => right(text.replace("Lima", "Quito")));
  const id = await create(["Oslo", 5, "Lima"]);
  await finished(id);
  const [review, ...others] = await rows(id);
  expect(review).toMatchObject({ position: 3, status: "needs_review", problems: [{ pointer: "/city" }] });
  expect(others).toMatchObject([{ status: "failed" }, { status: "valid", data: { city: "Oslo" } }]);

  await extractions.accept(review?.extractionId ?? "");
  await extractions.remove(others[1]?.extractionId ?? "");
  expect(await batches.get(id)).toMatchObject({
    total: 3,
    retryable: 0,
    counts: { accepted: 1, failed: 1, deleted: 1 },
  });
});

test("runs no more than its concurrency, and cancelling frees the places at once", async () => {
  let isStuck = true;
  const { batches, model, create, finished, stored } = await setUp((text) => ({
    ...right(text),
    hold: isStuck && text !== "Kyiv" ? never : undefined,
  }));
  const id = await create(["Oslo", "Lima", "Pune", "Graz"]);
  const waiting = await create(["Kyiv"]);
  await until(() => expect(model.requests).toHaveLength(2));

  expect(await batches.cancel(id)).toMatchObject({ status: "cancelled", retryable: 4 });
  await finished(waiting);
  expect(model.requests.map(({ messages }) => messages[1]?.content).sort()).toEqual(["Kyiv", "Lima", "Oslo"]);

  isStuck = false;
  await batches.retry(id);
  await finished(id);
  expect(await stored()).toHaveLength(5);
});

test("a retry asks again only for what failed, and replaces the failure", async () => {
  let refused = "Lima";
  const { batches, model, create, finished, stored } = await setUp((text) =>
    text === refused ? { status: 401, body: { error: { message: "Incorrect API key" } } } : right(text),
  );
  const id = await create(["Oslo", "Lima", null]);
  await finished(id);
  expect(await batches.get(id)).toMatchObject({ retryable: 1, counts: { valid: 1, failed: 2 } });

  refused = "";
  await batches.retry(id);
  await finished(id);
  expect(model.requests).toHaveLength(3);
  expect(await stored()).toMatchObject([{ status: "valid" }, { status: "valid" }]);
});

test("goes on after a stop, with the schema as it was, and two workers double nothing", async () => {
  let hold: Promise<unknown> | undefined = never;
  const { batches, model, schemas, startWorker, create, finished, rows, stored } = await setUp((text) => ({
    ...right(text),
    hold: text === "Oslo" ? undefined : hold,
  }));
  await schemas.save("cities", schema);
  const cities = ["Oslo", "Lima", "Pune", "Graz"];
  const id = await create(cities, "cities");
  await until(() => expect(model.requests).toHaveLength(3));
  await batches.stop();
  await schemas.remove("cities");

  hold = undefined;
  const workers = await Promise.all([startWorker(), startWorker()]);
  await finished(id);
  await Promise.all(workers.map((worker) => worker.stop()));
  expect(await rows(id)).toMatchObject(cities.map((city) => ({ status: "valid", data: { city } })));
  expect(await stored()).toHaveLength(4);
});

test.runIf(testServerUrl)("instances share a batch out, and a cancellation on one reaches the other", async () => {
  const { batches, model, startWorker, create, finished } = await setUp((text) => ({
    ...right(text),
    hold: text === "Kyiv" ? undefined : never,
  }));
  const other = await startWorker();
  const cities = ["Graz", "Lima", "Oslo", "Pune"];
  const id = await create([...cities, "Riga"]);
  await until(() => expect(model.requests.map(({ messages }) => messages[1]?.content).sort()).toEqual(cities));

  await batches.cancel(id);
  await batches.stop();
  const next = await create(["Kyiv"]);
  await finished(next);
  expect(await other.get(id)).toMatchObject({ counts: { cancelled: 5 } });
  expect(model.requests).toHaveLength(5);
});

test("a document whose result cannot be stored stays queued", async () => {
  const logged = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => logged.mockRestore());
  const { db, batches, create } = await setUp();
  await db.schema.alterTable("extractions").renameColumn("body", "out_of_reach").execute();
  const id = await create(["Oslo"]);
  await until(() => expect(logged).toHaveBeenCalledWith(expect.stringContaining("batch_store_failed")));
  expect((await batches.get(id)).counts.queued).toBe(1);
});

test("deleting a running batch leaves nothing of it, and spares the others", async () => {
  const { batches, model, create, finished, stored } = await setUp((text) => ({
    ...right(text),
    hold: text === "Lima" ? never : undefined,
  }));
  const kept = await create(["Kyiv"]);
  await finished(kept);
  const id = await create(["Oslo", "Lima", "Lima"]);
  await until(() => expect(model.requests).toHaveLength(4));
  await batches.remove(id);
  await expect(batches.get(id)).rejects.toMatchObject({ code: "not_found" });
  expect(await batches.list({ limit: 5 })).toMatchObject({ batches: [{ id: kept }], next: null });
  expect(await stored()).toHaveLength(1);
});

const numbered = (word: string, length: number) => Array.from({ length }, (_, at) => `${word} ${at}`);

test("people take turns, however many batches and documents one has queued", async () => {
  const { batches, model, create, startWorker } = await setUp();
  await batches.stop();
  for (let count = 0; count < 5; count++) await create(numbered("Oslo", 40));
  await create(["Lima"], schema, "someone else");
  await startWorker();
  await until(() => expect(model.requests.length).toBeGreaterThan(4));
  expect(model.requests.slice(0, 4).map(({ messages }) => messages[1]?.content)).toContain("Lima");
});

test("a document that comes while another person's batch runs takes the next free place", async () => {
  const held = Promise.withResolvers<void>();
  const { model, create } = await setUp((text) => ({ ...right(text), hold: held.promise }));
  await create(numbered("Oslo", 200));
  await until(() => expect(model.requests).toHaveLength(2));
  await create(["Lima"], schema, "someone else");
  held.resolve();
  await until(() => expect(model.requests.length).toBeGreaterThan(6));
  expect(model.requests.slice(0, 6).map(({ messages }) => messages[1]?.content)).toContain("Lima");
});

test.runIf(testServerUrl)("an instance keeps its documents until it is given up for dead", async () => {
  let hold: Promise<unknown> | undefined = never;
  const { db, batches, model, create, startWorker, finished } = await setUp((text) => ({ ...right(text), hold }));
  const id = await create(["Oslo", "Lima", "Pune"]);
  await until(() => expect(model.requests).toHaveLength(2));
  hold = undefined;
  await startWorker();
  await until(async () => expect((await batches.get(id)).counts).toMatchObject({ valid: 1, queued: 2 }));
  expect(model.requests).toHaveLength(3);

  await removeInstance(db, batches.instance);
  await finished(id);
});

test("a large batch is stored, cancelled, queued again, exported and deleted whole, though in slices", async () => {
  const { db, batches, create } = await setUp();
  await batches.stop();
  const id = await create([...numbered("Oslo", 1100), ...numbered("x".repeat(90_000), 20), null]);
  expect(await batches.get(id)).toMatchObject({ total: 1121, retryable: 0, counts: { queued: 1120, failed: 1 } });
  expect(await batches.cancel(id)).toMatchObject({ retryable: 1120, counts: { queued: 0, cancelled: 1120 } });
  const batch = await batches.retry(id);
  expect(batch.counts).toMatchObject({ queued: 1120, cancelled: 0 });

  const exported = async () => (await exportBatch(() => batches.allDocuments(batch), "json")).body;
  const documents = await batches.documents(id, { order: "upload", limit: 2000 });
  expect((await Array.fromAsync(await exported())).join("")).toBe(`${JSON.stringify(documents, null, 2)}\n`);

  const halfRead = await exported();
  await halfRead[Symbol.asyncIterator]().next();
  await batches.remove(id);
  await expect(Array.fromAsync(halfRead)).rejects.toMatchObject({ code: "not_found" });
  expect(await db.selectFrom("batch_documents").select("position").execute()).toEqual([]);
});

test("a batch that a dead instance was filling or emptying is never seen, and is cleared away", async () => {
  const { db, batches, model, create, startWorker } = await setUp();
  await batches.stop();
  const [abandoned, inProgress] = [await create(["Oslo"]), await create(["Lima"])];
  await db.updateTable("batches").set({ hidden_by: "a dead instance" }).where("id", "=", abandoned).execute();
  await db.updateTable("batches").set({ hidden_by: batches.instance }).where("id", "=", inProgress).execute();
  expect((await batches.list({ limit: 5 })).batches).toEqual([]);

  await startWorker();
  await until(async () => expect(await db.selectFrom("batches").select("id").execute()).toEqual([{ id: inProgress }]));
  expect(model.requests).toEqual([]);
});

test("a failure that is queued again is counted once", async () => {
  const { batches, create, finished } = await setUp(() => ({ status: 401, body: {} }));
  const id = await create(["Oslo"]);
  await finished(id);
  await batches.stop();
  expect(await batches.retry(id)).toMatchObject({ total: 1, counts: { queued: 1, failed: 0, deleted: 0 } });
});

test.skipIf(testServerUrl)("a batch is counted from indexes, without reading its extractions", async () => {
  const db = await openTestDatabase();
  const steps = (await countingQuery(db, "id").explain(undefined, sql`query plan`)).map(({ detail }) => detail);
  expect(steps).toContainEqual(expect.stringContaining("INDEX extractions_by_batch"));
  // If the index did not hold the very expression that is counted, the rows would be read and sorted.
  expect(steps.join()).not.toMatch(/SCAN|TEMP B-TREE/);
});
