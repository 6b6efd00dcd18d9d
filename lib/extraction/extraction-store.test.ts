import { expect, test, vi } from "vitest";
import { localPerson } from "@/lib/accounts/person";
import { startAgent } from "@/testing/start-agent";
import { createExtractionStore } from "./extraction-store";

test("the history and a batch count unconfirmed values, less those that a person corrected", async () => {
  const { runtime } = await startAgent();
  await runtime.start();
  const { batches, db } = runtime;
  const store = createExtractionStore(db, localPerson.id);
  const bytes = Buffer.from("Order K-7: 2x Desk Lamp ($20 each). Total $40.");
  const batch = await batches.create({ files: [{ name: "a.txt", bytes }], model: "offline" });
  await vi.waitFor(async () => expect((await batches.get(batch.id)).status).toBe("finished"), { timeout: 20_000 });

  const documents = () => batches.documents(batch.id, { order: "upload", limit: 1 });
  const made = await store.get((await documents())[0].extractionId);
  const doubted = { kind: "quoted", unconfirmed: true };
  const evidence = { "/order_id": doubted, "/total": doubted, "/currency": { kind: "derived" } };
  await store.update({ ...made, evidence, corrected: ["/total"] });

  expect((await store.list({ limit: 1 })).extractions).toMatchObject([{ status: "valid", unconfirmed: 1 }]);
  expect(await documents()).toMatchObject([{ status: "valid", unconfirmed: 1 }]);
});
