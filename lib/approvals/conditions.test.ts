import { linkSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { parseJson } from "@/lib/json/exact-number";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { parseConfigText } from "@/lib/toolkit/config/parse-config-text";
import { makeTool } from "@/lib/toolkit/testing/make-tool";
import { createToolbox } from "@/lib/toolkit/toolbox";
import { calling, startAgent } from "@/testing/start-agent";
import { writeFiles } from "@/testing/write-files";
import { judge } from "./policy";

function toolWith(properties) {
  const tools = [makeTool("act", { input: fromJsonSchema({ type: "object", properties }) })];
  return createToolbox([{ name: "kit", description: "", tools }]).all()[0];
}

/** The effect of one deny rule where all else is allowed, by a rule and by a standing permission. */
function effectOf(when, input, properties = { x: {} }) {
  const tool = toolWith(properties);
  const permissions = [{ tool: tool.name, fingerprint: tool.fingerprint }];
  const policy = [
    { effect: "allow", tool: "*" },
    { effect: "deny", tool: "*", when },
  ];
  return judge({ tool, input, policy, permissions }).effect;
}

describe("a deny rule", () => {
  test.each([
    ["Café", "Cafe\u0301", "deny"],
    ["https://example.com/admin", "HTTPS://Example.com:443/a/../admin", "deny"],
    ["Eve", ["Ada"], "deny"],
    ["Eve", "EVE", "ask"],
    ["Eve", " Eve\n", "ask"],
    ["Eve", "Ｅｖｅ", "ask"],
    ["Eve", "E\u200bve", "ask"],
    ["Straße", "STRASSE", "ask"],
    [666, "666.0", "ask"],
    ["666", 666, "ask"],
    [true, "True", "ask"],
    ["main", null, "ask"],
    ["main", undefined, "ask"],
    ["keep.txt", "/data/keep.txt", "ask"],
    ["~/keep.txt", "/home/ada/keep.txt", "ask"],
    ["/data/keep.txt", "/data//x/../keep.txt", "deny"],
    ["/data/keep.txt", "file:///data/keep%2Etxt", "deny"],
    ["/data/", "/data", "deny"],
    ["/data/keep.txt", "keep.txt", "ask"],
    ["/data/keep.txt", "other.txt", "ask"],
    ["/data/keep.txt", "~/../../data/keep.txt", "ask"],
    ["/data/keep.txt", "/DATA/Keep.txt ", "ask"],
    ["/data/keep.txt", "/data/*.txt", "ask"],
    ["/data/*", "/data/keep.txt", "ask"],
    ["C:\\data\\keep.txt", "c:/data/x/../keep.txt.", "ask"],
    ["/data/keep.txt", "/data/other.txt", "allow"],
    ["/data/keep.txt", "/other/data/keep.txt", "allow"],
    ["Eve", "Evelyn", "allow"],
    ["007", "7", "allow"],
    [0, "", "allow"],
    [true, false, "allow"],
  ])("on %j gives %j the effect %s", (equals, x, effect) => {
    expect(effectOf({ x: { equals } }, { x })).toBe(effect);
  });

  test("follows links, also to a file that does not exist yet", () => {
    const folder = realpathSync(writeFiles({ "keep.txt": "kept", "other.txt": "other" }));
    const at = (path) => `${folder}/${path}`;
    mkdirSync(at("deep/inner"), { recursive: true });
    symlinkSync(folder, at("alias"));
    symlinkSync(at("deep/inner"), at("shortcut"));
    symlinkSync(at("new.txt"), at("dangling"));
    linkSync(at("keep.txt"), at("twin.txt"));
    const effect = (named, given) => effectOf({ x: { equals: at(named) } }, { x: at(given) });

    expect(effect("keep.txt", "alias/keep.txt")).toBe("deny");
    expect(effect("alias/new.txt", "new.txt")).toBe("deny");
    expect(effect("deep/new.txt", "shortcut/../new.txt")).toBe("deny");
    expect(effect("keep.txt", "twin.txt")).toBe("deny");
    expect(effect("new.txt", "dangling")).toBe("ask");
    expect(effect("keep.txt", "alias/other.txt")).toBe("allow");
  });

  test("takes an argument that is left out for its default, where the schema or the rule gives one", () => {
    const force = { force: { equals: true } };
    expect(effectOf(force, {}, { force: { default: true } })).toBe("deny");
    expect(effectOf(force, {}, { force: { default: false } })).toBe("allow");
    expect(effectOf({ force: { equals: true, default: false } }, {}, { force: {} })).toBe("allow");
    expect(effectOf({ x: { min: 100 } }, {})).toBe("deny");
    expect(effectOf({ x: { min: 100, default: 1 } }, {})).toBe("allow");
  });

  test("for many tools leaves alone one that has no such argument, unless it has nearly that one", () => {
    expect(effectOf({ path: { equals: "/a" } }, { paths: ["/a"] }, { paths: {} })).toBe("ask");
    expect(effectOf({ force: { equals: true } }, { x: 1 })).toBe("allow");
  });

  test.each([
    ['"equals": 7203948571029384757', "7203948571029384757", "deny"],
    ['"oneOf": [1, 7203948571029384757]', "7203948571029384757.0", "ask"],
    ['"equals": 7203948571029384757', "7203948571029384758", "allow"],
    ['"equals": 5', "7203948571029384758", "allow"],
    ['"min": 100', "99.99999999999999999999", "allow"],
    ['"max": 100', "99.99999999999999999999", "deny"],
  ])("with %s gives the long number %s the effect %s", (tests, x, effect) => {
    const { policies } = parseConfigText("file", `{ "policies": [{ "when": { "x": { ${tests} } } }] }`);
    expect(effectOf(policies[0].when, { x: parseJson(x) })).toBe(effect);
  });

  test("is settled by one condition that surely fails", () => {
    const when = { x: { equals: "/data/keep.txt" }, mode: { equals: "write" } };
    expect(effectOf(when, { x: "keep.txt", mode: "read" }, { x: {}, mode: {} })).toBe("allow");
  });

  test("sees a key that has a dot, and one that is given again in another case", () => {
    expect(effectOf({ "user.id": { equals: 1 } }, { "user.id": 1 }, { "user.id": {} })).toBe("deny");
    expect(effectOf({ x: { equals: "Eve" } }, { x: "Ada", X: "Eve" })).toBe("ask");
  });
});

test.each([
  [{ x: "/data/ok.txt" }, "allow"],
  [{ x: "/data/link/../ok.txt" }, "ask"],
  [{ x: "/DATA/OK.TXT" }, "ask"],
  [{ x: ["/data/ok.txt"] }, "ask"],
  [{ x: "/data/ok.txt", X: "/etc/passwd" }, "ask"],
  [{}, "ask"],
])("an allow rule needs the very value: %j gets %s", (input, effect) => {
  const policy = [{ effect: "allow", tool: "act", when: { x: { equals: "/data/ok.txt" } } }];
  expect(judge({ tool: toolWith({ x: { default: "/data/ok.txt" } }), input, policy }).effect).toBe(effect);
});

describe("with a real file server", () => {
  async function startWriter(denyRule) {
    const folder = realpathSync(writeFiles({ "keep.txt": "kept" }));
    const args = ["node_modules/@modelcontextprotocol/server-filesystem/dist/index.js", folder];
    const policies = [{ effect: "allow", toolkit: "files" }, denyRule(folder)];
    const chat = await startAgent({
      file: { mcpServers: { files: { command: process.execPath, args } }, policies },
      script: ({ messages }) => {
        const { role, content } = messages.at(-1);
        return role === "user" ? calling("write_file", { path: content, content: "lost" }) : { text: "Done." };
      },
    });
    await chat.runtime.toolbox.toolkits.at(-1).connection.attempted;
    const write = async (path) => (await chat.say(path, (await chat.agent.create()).id)).calls.at(-1).state;
    return { folder, write, kept: () => readFileSync(join(folder, "keep.txt"), "utf8") };
  }

  test("a denied file is not overwritten by another spelling of its path", async () => {
    const { folder, write, kept } = await startWriter((folder) => ({
      effect: "deny",
      tool: "write_file",
      when: { path: { equals: `${folder}/keep.txt` } },
    }));
    expect(await write("keep.txt")).toBe("proposed");
    expect(await write(`${folder}/./keep.txt`)).toBe("rejected");
    expect(await write(`${folder}/other.txt`)).toBe("succeeded");
    expect(kept()).toBe("kept");
  });

  test.each([
    [{ tool: "write_fle" }, /policies\[1\].tool names "write_fle".*"write_file"\?/],
    [{ tool: "write_file", when: { pth: { equals: "keep.txt" } } }, /when.pth names "pth".*"path"\?/],
    [{ tool: "write_file", when: { path: { equals: 7 } } }, /can never be 7: the argument is text/],
  ])("the mistaken rule %j is named, and lets nothing run unasked", async (rule, warning) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { write, kept } = await startWriter(() => ({ effect: "deny", ...rule }));
    expect(await write("keep.txt")).toBe("proposed");
    expect(kept()).toBe("kept");
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(warning));
  });
});
