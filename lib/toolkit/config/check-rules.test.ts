import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { defineTool } from "../define-tool";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const tool = (name, shape) =>
  defineTool({ name, description: "A tool.", input: z.object(shape), output: z.unknown(), run: () => null });
const pay = tool("pay", {
  amount: z.number().transform((dollars) => dollars * 100),
  base: z.string().length(3).toUpperCase(),
  speed: z.enum(["slow", "instant"]),
  urgent: z.boolean().optional(),
  meta: z.object({ kind: z.string().toLowerCase() }).optional(),
  labels: z.record(z.string(), z.string()),
  to: z.array(z.object({ name: z.string() })),
  id: z.string(),
});
const builtIn = [{ name: "money", description: "Money.", tools: [pay, tool("refund", { id: z.int() })] }];
const open = (rule, more) => openConfigured({ policies: [{ effect: "deny", ...rule }], ...more }, { builtIn });

describe("a rule that can never match", () => {
  it.each([
    [{ base: { equals: "eur" } }, 'when.base can never be "eur": the tool turns that into "EUR"'],
    [{ base: { oneOf: ["USD", "eur"] } }, 'can never be "eur"'],
    [{ base: { equals: "EURO" } }, "the tool refuses that value"],
    [{ amount: { equals: "666" } }, "the argument is a number. Write it without quotes."],
    [{ id: { equals: 666 } }, "the argument is text. Write it in quotes."],
    [{ urgent: { equals: "true" } }, "the argument is true or false"],
    [{ speed: { equals: "instnt" } }, 'Did you mean "instant"?'],
    [{ "meta.knd": { equals: "a" } }, /names "knd", but there is no such argument.*"kind"\?/],
    [{ "meta.kind": { equals: "Gift" } }, 'Write "gift"'],
    [{ "base.code": { equals: "a" } }, "no such argument"],
    [{ base: { min: 1 } }, "never a number"],
    [{ amount: { min: 100, max: 10 } }, '"min" (100) is above "max" (10)'],
    [{ amount: { equals: 5, min: 10 } }, "can never match"],
    [{ amount: { equals: 5, oneOf: [6] } }, "can never match"],
    [{ amount: { default: 5 } }, "needs one of"],
  ])("stops the start: %j", async (when, message) => {
    await expect(open({ tool: "pay", when })).rejects.toThrow(message);
  });

  it("stops the start if it would allow by a list", async () => {
    const rule = { effect: "allow", tool: "pay", when: { "to.name": { equals: "Ada" } } };
    await expect(open(rule)).rejects.toThrow("a list or an object cannot be tested");
  });

  it("is not excused by a server that has yet to answer", async () => {
    const { url } = await startServer(() => {});
    const rule = { tool: "pay", when: { base: { equals: "eur" } } };
    await expect(open(rule, { mcpServers: { s: { url } } })).rejects.toThrow('can never be "eur"');
  });

  it("is named when an OpenAPI document arrives late, and its tool then asks", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const parameters = [{ name: "code", in: "query", schema: { $ref: "#/components/schemas/Code" } }];
    const document = {
      openapi: "3.1.0",
      paths: { "/rates": { get: { operationId: "rate", parameters } }, "/": { get: { operationId: "home" } } },
      components: { schemas: { Code: { type: "string", pattern: "^[A-Z]{3}$" } } },
    };
    const answer = vi.fn(() => document).mockImplementationOnce((_, response) => void response.writeHead(503).end());
    const { url } = await startServer(answer);
    const { listing } = await openConfigured({
      openapi: { api: { spec: url, baseUrl: url } },
      policies: [
        { effect: "allow", tool: "*" },
        { effect: "deny", tool: "rate", when: { code: { equals: "eur" } } },
      ],
    });

    const mistake = expect.stringContaining('policies[1].when.code can never be "eur"');
    await expect.poll(() => listing().warnings, { timeout: 20_000 }).toEqual([mistake]);
    expect(warn).toHaveBeenCalledWith(mistake);
    expect(listing().toolkits[0].tools.map(({ policy }) => policy)).toEqual(["ask", "allow"]);
  });
});

it.each([
  { tool: "pay", when: { amount: { equals: 666 } } },
  { tool: "pay", when: { base: { oneOf: ["EUR", "eur"] } } },
  { tool: "pay", when: { "labels.anything": { equals: "a" } } },
  { tool: "pay", when: { "to.name": { equals: "Eve" } } },
  { toolkit: "money", when: { id: { oneOf: ["a", 1] }, speed: { equals: "slow" } } },
  { effect: "allow", tool: "pay", when: { speed: { oneOf: ["slow", "slower"] } } },
])("a rule that can match is accepted: %j", async (rule) => {
  expect((await open(rule)).listing()).toMatchObject({ rules: [{}], warnings: [] });
});
