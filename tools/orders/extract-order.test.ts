import { expect, test } from "vitest";
import { startAgent } from "@/testing/start-agent";
import { callTool } from "../testing/call-tool";
import { extractOrder } from "./orders-toolkit";

test("extracts the person's own words, stores the result, and tells the model only the gist", async () => {
  const { id, runtime } = await startAgent();
  const tool = extractOrder(runtime.extractions);

  const text = "Order K-7 by Ada Okafor: 2x Desk Lamp ($20 each). Total $40.";
  const output = await callTool(tool, {}, { id, userMessages: ["Extract that order", text] });
  const [stored] = (await runtime.extractions.list({ limit: 1 })).extractions;
  expect(output).toMatchObject({ id: stored?.id, text, validator: "Zod" });
  expect(tool.forModel?.(output)).toEqual({
    status: "valid",
    data: expect.objectContaining({ order_id: "K-7", total: 40 }),
    problems: [],
  });
});
