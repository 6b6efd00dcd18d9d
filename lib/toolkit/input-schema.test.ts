import { expect, test } from "vitest";
import { z } from "zod";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { toInputSchema } from "./input-schema";
import { createToolbox } from "./toolbox";

test("a date is offered as ISO text, and reaches the tool as a Date", async () => {
  const input = z.object({ amount: z.number(), on: z.date(), more: z.array(z.date().nullable()).optional() });
  const { tool, runs } = recordingTool({ input });
  const given = { amount: 1, on: "2026-03-01", more: ["2026-03-01T09:30:00+07:00", null] };
  const chat = await startAgent({ tools: [tool], script: [calling("pay", given), { text: "Paid." }] });

  await chat.approve((await chat.say("pay")).calls[0]);
  expect(tool.input.json.properties.on).toEqual({ type: "string", format: "date-time" });
  expect(runs).toEqual([{ amount: 1, on: new Date("2026-03-01"), more: [new Date("2026-03-01T02:30:00Z"), null] }]);
});

test.each(["tomorrow", "2026-02-30", "2026-03-01T09:30:00", 5, undefined])("%j is refused as a date", (on) => {
  const { issues } = toInputSchema(z.object({ on: z.date() })).validate({ on });
  expect(issues).toEqual([{ pointer: "/on", message: expect.stringContaining("must be an ISO date") }]);
});

test("a date is read in a union, and held to its bounds", () => {
  const { validate } = toInputSchema(z.object({ on: z.union([z.literal("now"), z.date().min(new Date("2020"))]) }));
  expect(validate({ on: "2026-03-01" }).value).toEqual({ on: new Date("2026-03-01") });
  expect([validate({ on: "now" }).ok, validate({ on: "2019-03-01" }).ok]).toEqual([true, false]);
});

test("an argument that JSON cannot carry stops the start, unless it can be left out", () => {
  const open = (tags) => () => {
    const { tool } = recordingTool({ input: z.object({ meta: z.object({ tags }) }) });
    return createToolbox([{ name: "kit", description: "", tools: [tool] }]);
  };
  expect(open(z.set(z.string()))).toThrow(/"pay".*could never be called.*"meta.tags".*Use z.array/);
  expect(open(z.set(z.string()).optional())).not.toThrow();
  expect(open(z.coerce.bigint())).not.toThrow();
});
