import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import { makeTool } from "./testing/make-tool";
import { openConfigured } from "./testing/open-configured";
import { createToolbox } from "./toolbox";

const kit = (tools, more = {}) => ({ name: "kit", description: "A toolkit.", tools, ...more });
const open = (toolkit, options = {}) => openConfigured({ toolkits: { kit: options } }, { builtIn: [toolkit] });
const installed = (more) => createToolbox([kit([makeTool("a", more)])]).find("a", {});

describe("at the start", () => {
  it.each([
    ["a name with a space", [kit([makeTool("my tool")])], /"my tool" of toolkit "kit" needs a name/],
    ["a name that its prefix makes too long", [kit([makeTool("a".repeat(60))], { prefix: "long_" })], /up to 64/],
    ["no description", [kit([makeTool("a", { description: " " })])], /needs a description/],
    [
      "a duplicate",
      [kit([makeTool("a")]), kit([makeTool("a")], { name: "b" })],
      /same name as a tool of toolkit "kit"/,
    ],
    ["the catalogue's name", [kit([makeTool("load_tools")])], /Countersign itself/],
    ["two toolkits of one name", [kit([]), kit([])], /Two toolkits are named "kit"/],
  ])("refuses %s", (_, toolkits, message) => {
    expect(() => createToolbox(toolkits)).toThrow(message);
  });
});

describe("a definition", () => {
  it("shows defaults on the card, and applies a transform only once", () => {
    expect(installed({ input: fromZod(z.object({ n: z.number().default(3) })) }).check({}).value).toEqual({ n: 3 });
    const doubling = fromZod(z.object({ n: z.number().transform((n) => n * 2) }));
    expect(installed({ input: doubling }).check({ n: 1 }).value).toEqual({ n: 1 });
  });

  it("has a sentence even if it gives none, or its own throws", () => {
    expect(installed({}).describe({ n: 2 }).summary).toBe("Run a: n 2");
    vi.spyOn(process.stderr, "write").mockReturnValueOnce(true);
    expect(installed({ summary: (input) => input.no.such }).describe({}).summary).toBe("Run a");
  });

  it("changes its fingerprint with its description or schemas, and not with its run options", () => {
    const changes = [
      {},
      { timeoutMs: 5 },
      { description: "Other." },
      { input: fromZod(z.object({})) },
      { output: null },
    ];
    const [plain, slower, ...changed] = changes.map((more) => installed(more).fingerprint);
    expect(slower).toBe(plain);
    expect(changed).not.toContain(plain);
  });
});

describe("a toolkit", () => {
  it("takes a prefix, and exclude wins over include", async () => {
    const tools = ["get_a", "get_b", "get_c", "set_a"].map((name) => makeTool(name));
    const { names } = await open(kit(tools, { exclude: ["get_c"] }), {
      prefix: "x_",
      include: ["get_*"],
      exclude: ["*_b"],
    });
    expect(names()).toEqual(["x_get_a"]);
  });

  it("gives defaults, which a tool overrides, and the file overrides both", async () => {
    const toolkit = kit([makeTool("a"), makeTool("b", { endsTurn: false })], { defaults: { endsTurn: true } });
    const ends = async (options) => {
      const { run } = await open(toolkit, options);
      return [(await run("a")).endsTurn, (await run("b")).endsTurn];
    };
    expect(await ends({})).toEqual([true, false]);
    expect(await ends({ defaults: { endsTurn: true }, tools: { a: { endsTurn: false } } })).toEqual([false, true]);
  });

  it("starts once, at its first call, and is disposed of only if it started", async () => {
    const [start, dispose] = [vi.fn(({ size }) => ({ size })), vi.fn()];
    const toolkit = kit([makeTool("a", { run: (_, { state }) => state })], { start, dispose });
    await (await open(toolkit)).toolbox.close();
    expect([start.mock.calls, dispose.mock.calls]).toEqual([[], []]);

    const { run, toolbox } = await open(toolkit, { settings: { size: 4 } });
    expect(await Promise.all([run("a"), run("a")])).toMatchObject([{ output: { size: 4 } }, { output: { size: 4 } }]);
    await toolbox.close();
    expect(start).toHaveBeenCalledOnce();
    expect(dispose.mock.calls).toEqual([[{ size: 4 }]]);
  });

  it("tries a failed start again", async () => {
    const { run } = await open(
      kit([makeTool("a")], { start: vi.fn().mockRejectedValueOnce(new Error("No database.")) }),
    );
    expect((await run("a")).error).toBe("No database.");
    expect((await run("a")).output).toEqual({});
  });

  it("gives up on a start that hangs, and still closes", async () => {
    const { run, toolbox } = await open(
      kit([makeTool("a", { timeoutMs: 20 })], { start: () => new Promise(() => {}) }),
    );
    expect((await run("a")).error).toBe("a gave up waiting for its toolkit's start.");
    await toolbox.close();
  });

  it("lets its before hook stop a call, and never its after hook undo one", async () => {
    const ran = vi.fn(() => "done");
    const after = vi.fn().mockRejectedValue(new Error("The log is full."));
    const before = ({ input }) => (input.n < 0 ? Promise.reject(new Error("Not below zero.")) : undefined);
    const { run } = await open(kit([makeTool("a", { run: ran })], { before, after }));
    expect((await run("a", { n: -1 })).error).toBe("Not below zero.");
    expect(ran).not.toHaveBeenCalled();

    vi.spyOn(process.stderr, "write").mockReturnValueOnce(true);
    expect((await run("a", { n: 1 })).output).toBe("done");
    expect(after.mock.calls).toMatchObject([[{ tool: "a", input: { n: 1 }, outcome: { output: "done" } }]]);
  });

  it("is switched as a whole or by tool", () => {
    const toolbox = createToolbox([kit([makeTool("a"), makeTool("constructor")], { offByDefault: true })]);
    expect(() => toolbox.find("a", { tools: { a: true } })).toThrow("switched off");
    const on = toolbox.switchedOn({ toolkits: { kit: true }, tools: { a: false } });
    expect(on.map(({ name }) => name)).toEqual(["constructor"]);
  });
});
