import { expect, onTestFinished, test, vi } from "vitest";
import { readConfig } from "@/lib/config";
import { createExtractions } from "@/lib/extraction/extractions";
import { createSchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openBus } from "@/lib/store/bus";
import { openTestDatabase, testStoreSettings } from "@/testing/open-test-database";
import { type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";
import { testServerUrl } from "@/testing/test-store";
import { createBatchHost } from "./batches";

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
    const host = createBatchHost({
      db,
      bus,
      databaseUrl,
      servicesOf: () => ({ extractions, schemas, models }),
      concurrency: 2,
    });
    const batches = { ...host, ...host.batchesOf("local") };
    await batches.start();
    onTestFinished(batches.stop);
    return batches;
  }
  const batches = await startWorker();
  return {
    ...{ db, model, schemas, extractions, batches, startWorker },
    async create(texts: unknown[], chosen: unknown = schema) {
      const bytes = Buffer.from(texts.map((text) => JSON.stringify(text)).join("\n"));
      return (await batches.create({ files: [{ name: "cities.jsonl", bytes }], schema: chosen })).id;
    },
    finished: (id: string) => until(async () => expect((await batches.get(id)).status).toBe("finished")),
    rows: (id: string) => batches.documents(id, { order: "review", limit: 50 }),
    stored: async () => (await extractions.list({ limit: 100 })).extractions,
  };
}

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
