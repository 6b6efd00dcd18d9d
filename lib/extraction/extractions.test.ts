import { beforeEach, describe, expect, test } from "vitest";
import { readConfig } from "@/lib/config";
import { readFile } from "@/lib/documents/read-file";
import { makePdf } from "@/lib/documents/testing/make-pdf";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openTestDatabase } from "@/testing/open-test-database";
import { createExtractions } from "./extractions";
import { createSchemaLibrary } from "./schemas/schema-library";

const text = "Order K-77 by Mina Okafor: 3x Notebook ($4.50 each), 1x Stapler ($9). Total $22.50.";
const ticket = { type: "object", properties: { title: { type: "string" } }, required: ["title"] };

let db;
let extractions;
let schemas;
beforeEach(async () => {
  db = await openTestDatabase();
  schemas = createSchemaLibrary(db);
  extractions = createExtractions({ db, schemas, models: createModels(readConfig({}), loadOfflineEngine) });
});

describe("history", () => {
  test("gives back what was stored, NULs and all", async () => {
    const made = await extractions.create({ text: `${text}\0`, name: "a\0b" });
    expect(await extractions.get(made.id)).toEqual(made);
    await extractions.remove(made.id);
    await expect(extractions.get(made.id)).rejects.toMatchObject({ code: "not_found" });
  });

  test("is paged, the newest first", async () => {
    const ids = [];
    for (let n = 0; n < 3; n++) ids.push((await extractions.create({ text })).id);
    const first = await extractions.list({ limit: 2 });
    const second = await extractions.list({ limit: 2, before: first.next });
    expect([...first.extractions, ...second.extractions].map(({ id }) => id)).toEqual(ids.toSorted().toReversed());
    expect(second.next).toBeNull();
  });

  test.each([
    [{ text: " \n" }, "invalid"],
    [{ text: "x".repeat(100_001) }, "too_large"],
    [{ text, schema: "constructor" }, "invalid"],
    [{ text, schema: 5 }, "invalid"],
    [{ text, model: "openai/unset" }, "invalid"],
  ])("holds nothing of bad request %#", async (request, code) => {
    await expect(extractions.create(request)).rejects.toMatchObject({ code });
    expect((await extractions.list({ limit: 1 })).extractions).toEqual([]);
  });
});

describe("corrections", () => {
  test("are checked like any value, and marked as the person's", async () => {
    const { id } = await extractions.create({ text });
    const wrong = await extractions.correct(id, { op: "replace", pointer: "/total", value: 99 });
    expect(wrong).toMatchObject({ status: "needs_review", corrected: ["/total"], corrections: [{ previous: 22.5 }] });
    const right = await extractions.correct(id, { op: "replace", pointer: "/total", value: 22.5 });
    expect(right).toMatchObject({ status: "valid", corrected: ["/total"], revision: 2 });
  });

  test("keep their marks when items move", async () => {
    const { id, data } = await extractions.create({ text });
    await extractions.correct(id, { op: "replace", pointer: "/items/1/name", value: "stapler" });
    const fewer = await extractions.correct(id, { op: "remove", pointer: "/items/0" });
    expect(fewer).toMatchObject({ status: "needs_review", corrected: ["/items/0/name"] });
    const whole = await extractions.correct(id, { op: "add", pointer: "/items/0", value: data.items[0] });
    expect(whole.status).toBe("valid");
    expect(whole.corrected).toEqual([
      "/items/1/name",
      "/items/0/sku",
      "/items/0/name",
      "/items/0/qty",
      "/items/0/price",
    ]);
  });

  test.each([
    { op: "replace", pointer: "/total", value: "lots" },
    { op: "replace", pointer: "/items/7/qty", value: 1 },
    { op: "replace", pointer: "/items/length", value: 0 },
    { op: "add", pointer: "/__proto__/polluted", value: 1 },
    { op: "add", pointer: "/colour", value: "red" },
    { op: "remove", pointer: "/total" },
    { op: "remove", pointer: "" },
  ])("refuse %j and change nothing", async (edit) => {
    const made = await extractions.create({ text });
    await expect(extractions.correct(made.id, edit)).rejects.toMatchObject({ code: "invalid" });
    expect(await extractions.get(made.id)).toEqual(made);
  });

  test("made at once do not overwrite each other", async () => {
    const { id } = await extractions.create({ text });
    const edits = [1, 2].map((value) => extractions.correct(id, { op: "replace", pointer: "/total", value }, 0));
    expect((await Promise.allSettled(edits)).map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

test("acceptance is of the record as it was seen, and does not make it valid", async () => {
  const { id } = await extractions.create({ text });
  await extractions.accept(id, 0);
  expect(await extractions.correct(id, { op: "replace", pointer: "/total", value: 99 })).toMatchObject({
    acceptedAt: null,
  });
  await expect(extractions.accept(id, 1)).rejects.toMatchObject({ code: "conflict" });
  expect(await extractions.accept(id, 2)).toMatchObject({ status: "needs_review", acceptedAt: expect.any(String) });
});

describe("saved schemas", () => {
  test("work by name, and results outlive them", async () => {
    await schemas.save("ticket", ticket);
    const made = await extractions.create({ text: "Title: Printer jams", schema: "ticket" });
    expect(made).toMatchObject({ status: "valid", data: { title: "Printer jams" }, validator: "Ajv" });
    await schemas.remove("ticket");
    expect((await schemas.list()).every(({ builtIn }) => builtIn)).toBe(true);
    expect((await extractions.correct(made.id, { op: "replace", pointer: "/title", value: "Printer" })).status).toBe(
      "valid",
    );
  });

  test.each([
    ["order", ticket, "conflict"],
    ["a/b", ticket, "invalid"],
    ["ticket", { type: "text" }, "invalid"],
  ])("refuse %s as %j", async (name, json, code) => {
    await expect(schemas.save(name, json)).rejects.toMatchObject({ code });
  });
});

describe("a file's layout", () => {
  const bytes = makePdf([[[60, 740, "Dear shop,"]], [[60, 421, text]]]);
  const edit = { op: "replace", pointer: "/order_id", value: "K-77" };

  test("gives pages and boxes, also after a correction, and is not in the record", async () => {
    const made = await extractions.create({ document: await readFile({ bytes }) });
    const corrected = await extractions.correct(made.id, edit);
    for (const extraction of [made, corrected]) {
      expect(extraction.pages).toBe(2);
      expect(extraction.evidence["/order_id"].boxes).toEqual([
        {
          page: 2,
          x: expect.closeTo(0.15, 1),
          y: expect.closeTo(0.49, 1),
          width: expect.closeTo(0.04, 1),
          height: expect.any(Number),
        },
      ]);
      expect(JSON.stringify(extraction)).not.toContain("cells");
    }
  });

  test("is made from the text for a record that was stored without one", async () => {
    const { pages: _, ...old } = await extractions.create({ text });
    await db
      .updateTable("extractions")
      .set({ layout: null, body: JSON.stringify(old) })
      .execute();
    expect(await extractions.correct(old.id, edit)).toMatchObject({ status: "valid", text, pages: null });
  });
});
