import { expect, test } from "vitest";
import { openTestDatabase } from "@/e2e/support/open-test-database";
import { readConfig } from "@/lib/config";
import { createExtractions } from "@/lib/extraction/extractions";
import { createSchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import { createModels } from "@/lib/models/models";
import { callTool } from "../testing/call-tool";
import { extractOrder } from "./extract-order";

test("extracts the person's own words, stores the result, and tells the model only the gist", async () => {
  const db = await openTestDatabase();
  const extractions = createExtractions({ db, models: createModels(readConfig({})), schemas: createSchemaLibrary(db) });
  const tool = extractOrder(extractions);

  const text = "Order K-7 by Ada Okafor: 2x Desk Lamp ($20 each). Total $40.";
  const output = await callTool(tool, {}, { userMessages: ["Extract that order", text] });
  const [stored] = (await extractions.list({ limit: 1 })).extractions;
  expect(output).toMatchObject({ id: stored?.id, text, validator: "Zod" });
  expect(tool.forModel?.(output)).toEqual({
    status: "valid",
    data: expect.objectContaining({ order_id: "K-7", total: 40 }),
    problems: [],
  });
});
