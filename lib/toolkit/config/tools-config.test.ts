// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { readConfig } from "@/lib/config";
import { writeFiles } from "@/testing/write-files";
import { makeTool } from "../testing/make-tool";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";
import { readToolsConfig } from "./read-tools-config";
import { toolsConfigJsonSchema } from "./tools-config-schema";

const read = (content, env = {}) =>
  readToolsConfig(readConfig({ TOOLS_CONFIG: join(writeFiles({ "c.json": content }), "c.json"), ...env }));
const builtIn = [{ name: "money", description: "Money.", tools: [makeTool("convert"), makeTool("refund")] }];
const deny = (rule) => ({ policies: [{ effect: "deny", ...rule }] });

describe("reading the file", () => {
  const text =
    '{\r\n  // Never.\r\n  "policies": [{ "effect": "deny", "tool": "*", "name": "Café" },], /* done */\r\n}';
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE with no BOM", Buffer.from(text, "utf16le").swap16()],
  ])("takes comments, trailing commas and CRLF in %s", (_, bytes) => {
    expect(read(bytes).policies).toEqual([{ effect: "deny", tool: "*", name: "Café" }]);
  });

  it("takes an empty file, but not a missing one that TOOLS_CONFIG names", () => {
    expect(read("// Nothing yet.").policies).toEqual([]);
    expect(() => read("", { TOOLS_CONFIG: join(writeFiles(), "no.json") })).toThrow(/TOOLS_CONFIG names .*no\.json/);
  });

  it("fills in variables once, and counts as secrets those in headers and env", () => {
    const server = {
      command: "${BIN:-node}",
      args: ["${DIR}/x"],
      env: { A: "key ${KEY}", B: "${DEBUG}", C: "${NONE:-}" },
    };
    const config = read({ mcpServers: { s: server } }, { DIR: "/srv/files", KEY: "$&${DIR}", DEBUG: "1" });
    expect(config.mcpServers.s).toEqual({
      command: "node",
      args: ["/srv/files/x"],
      env: { A: "key $&${DIR}", B: "1", C: "" },
    });
    expect(config.secrets).toEqual([{ source: "s", value: "$&${DIR}" }]);
  });

  it.each([
    ['{\n  "policies": []\n  "toolkits": {}\n}', "broken at line 3, column 3: a comma is missing"],
    ['{ "$schema": "C:\\apps" }', "write each backslash twice"],
    ['{ "policies": [],\n"policies": [] }', 'line 2, column 1: "policies" is there twice'],
    ['{ "toolkits": { "__proto__": {} } }', '"__proto__" cannot be a key'],
    [Buffer.from('{ "$schema": "Café" }', "latin1"), "save it as UTF-8"],
    [[], "the file must be an object"],
    [{ mcpservers: {} }, 'mcpservers is not a known key. Did you mean "mcpServers"?'],
    [
      { toolkits: { a: { defaults: { timeout: 1 } } } },
      'toolkits.a.defaults.timeout is not a known key. Did you mean "timeoutMs"?',
    ],
    [{ toolkits: { a: { defaults: { timeoutMs: 0 } } } }, "timeoutMs must be more than 0"],
    [{ policies: [{ effect: "block", tool: "a" }] }, 'policies[0].effect must be one of "allow", "ask", "deny"'],
    [deny({}), 'policies[0] needs a "tool" or a "toolkit"'],
    [{ mcpServers: { "my server": {} } }, 'mcpServers["my server"] needs a "command" or a "url"'],
    [{ mcpServers: { s: { command: "a", args: "b" } } }, "mcpServers.s.args must be a list"],
    [{ mcpServers: { s: { command: "a", headers: {} } } }, "headers has no meaning for a server over stdio"],
    [{ mcpServers: { s: { url: "localhost:80" } } }, "url must start with http://"],
    [{ mcpServers: { s: { command: "${TOKEN}" } } }, "mcpServers.s.command needs the variable TOKEN, which is not set"],
    [{ openapi: { s: { spec: "a.yaml" } } }, "openapi.s.baseUrl is missing"],
  ])("names the file, the place and the mend of mistake %#", (content, message) => {
    expect(() => read(content)).toThrow(message);
    expect(() => read(content)).toThrow(
      expect.objectContaining({ name: "AppError", message: expect.stringContaining("c.json") }),
    );
  });
});

describe("names that match nothing", () => {
  it.each([
    [{ toolkits: { mony: {} } }, 'toolkits.mony is not a built-in toolkit. Did you mean "money"?'],
    [{ toolkits: { money: { exclude: ["refnd"] } } }, /toolkits.money.exclude\[0\] names "refnd".*"refund"\?/],
    [{ toolkits: { money: { tools: { pay: {} } } } }, "Use one of: convert, refund."],
    [deny({ tool: "covert" }), /policies\[0\].tool names "covert".*"convert"\?/],
    [deny({ toolkit: "Money" }), /no such toolkit.*"money"\?/],
    [deny({ tool: "convert", when: { N: { max: 1 } } }), /when.N names "N", but there is no such argument.*"n"\?/],
    [{ toolkits: { money: { prefix: "m_" } }, ...deny({ tool: "refund" }) }, '"m_refund"?'],
    [{ mcpServers: { money: { command: "a" } } }, "mcpServers.money has the name of another toolkit"],
  ])("stop the start %#", async (json, message) => {
    await expect(openConfigured(json, { builtIn })).rejects.toThrow(message);
  });

  it("may be those of an excluded tool or a disabled server", async () => {
    const json = {
      toolkits: { money: { exclude: ["refund"] } },
      mcpServers: { parked: { disabled: true, url: "${UNSET}" } },
      policies: [
        { effect: "deny", tool: "refund" },
        { effect: "deny", toolkit: "parked", tool: "drop" },
      ],
    };
    expect((await openConfigured(json, { builtIn })).names()).toEqual(["convert"]);
  });

  it("may be a server's that has not answered, unless they are nearly a known one", async () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const { url } = await startServer((_, response) => void response.writeHead(503).end());
    const withRule = (tool) => openConfigured({ mcpServers: { s: { url } }, ...deny({ tool }) }, { builtIn });
    expect((await withRule("drop_table")).listing().warnings).toEqual([]);
    await expect(withRule("refnud")).rejects.toThrow('Did you mean "refund"?');
  });
});

it("ships a current JSON Schema; renew it with vitest --update", async () => {
  const input = JSON.stringify(toolsConfigJsonSchema(), null, 2);
  const biome = ["node_modules/@biomejs/biome/bin/biome", "format", "--stdin-file-path=countersign.schema.json"];
  const formatted = execFileSync(process.execPath, biome, { input, encoding: "utf8" });
  await expect(formatted).toMatchFileSnapshot("../../../countersign.schema.json");
});
