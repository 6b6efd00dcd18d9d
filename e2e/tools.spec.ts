import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, expectAccessible, test } from "./support/app";

const serverOf = (name, ...args) => ({
  command: process.execPath,
  args: [resolve(`node_modules/@modelcontextprotocol/server-${name}/dist/index.js`), ...args],
});

let folder;
test.beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), "countersign-")));
});
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

function configured(json) {
  writeFileSync(join(folder, "countersign.json"), JSON.stringify(json));
  return { TOOLS_CONFIG: join(folder, "countersign.json") };
}

async function propose(page, tool, fields = {}) {
  await page.getByRole("button", { name: `Try it: ${tool}`, exact: true }).click();
  for (const [name, value] of Object.entries(fields)) {
    await page
      .getByRole("dialog")
      .getByLabel(new RegExp(`^${name}\\b`))
      .fill(value);
  }
  await page.getByRole("button", { name: "Propose call" }).click();
}

const approve = (page) => page.getByRole("button", { name: "Approve", exact: true }).click();

test("lists tools with their source, health, schema and policy, and filters them", async ({ page, launch }) => {
  const app = await launch(
    configured({
      mcpServers: { demo: serverOf("everything"), broken: { command: "no-such-program" } },
      policies: [{ effect: "deny", toolkit: "demo", tool: "get-env" }],
    }),
  );
  await page.goto(`${app.url}/tools`);
  await expect(page.getByRole("region", { name: "broken" })).toContainText(/Down.*"no-such-program" was not found/);
  const demo = page.getByRole("region", { name: "demo" });
  await expect(demo).toContainText("Ready", { timeout: 30_000 });
  await expect(demo.getByRole("listitem").filter({ hasText: "get-env" })).toContainText("Deny");
  await demo.getByRole("button", { name: /^echo/ }).click();
  await expect(demo).toContainText('"message"');
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }

  await page.getByLabel("Filter tools").fill("MCP echo");
  await expect(page.getByRole("button", { name: /^Try it/ })).toHaveCount(1);
  await page.getByLabel("Filter tools").fill("teapot");
  await expect(page.getByText("No tool matches")).toBeVisible();
});

test("an MCP write waits for approval", async ({ page, launch }) => {
  const app = await launch(configured({ mcpServers: { files: serverOf("filesystem", folder) } }));
  const path = join(folder, "note.txt");
  await page.goto(`${app.url}/tools`);
  await propose(page, "write_file", { path, content: "Hello" });
  await expect(page).toHaveURL(/\/c\//);
  await expect(page.getByText(/^Write File on files/).first()).toBeVisible();
  expect(existsSync(path)).toBe(false);
  await approve(page);
  await expect(page.getByRole("region", { name: "Result" })).toContainText("Successfully wrote");
  expect(readFileSync(path, "utf8")).toBe("Hello");
});

test("a person's own tool is not called built in, and its odd names and choices can be edited", async ({
  page,
  launch,
}) => {
  const source = `export default ({ z }) => ({
    name: "build",
    description: "Builds a thing.",
    input: z.object({ size: z.enum(["small", "extra  large"]), constructor: z.any().optional() }),
    output: z.object({ size: z.string() }),
    run: ({ size }) => ({ size }),
  });`;
  writeFileSync(join(folder, "own.mjs"), source);
  const app = await launch(configured({ modules: ["own.mjs"] }));
  await page.goto(`${app.url}/tools`);
  await expect(page.getByRole("region", { name: "build" })).toContainText("Local code");
  await page.getByRole("button", { name: "Try it: build" }).click();
  await page.getByLabel("size").selectOption({ index: 2 });
  await page.getByRole("button", { name: "Propose call" }).click();

  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByRole("textbox", { name: "constructor" }).fill('"Ada"');
  await approve(page);
  await expect(page.getByRole("article")).toContainText(/Succeeded.*extra\s+large.*constructorAda/);
});

test("an MCP image is shown on the card", async ({ page, launch }) => {
  const app = await launch(configured({ mcpServers: { demo: serverOf("everything") } }));
  await page.goto(`${app.url}/tools`);
  await propose(page, "get-tiny-image");
  await approve(page);
  await expect(page.locator('img[src^="data:image/png"]').first()).toBeVisible();
});

test("run_javascript can be tried, though it is off by default", async ({ page, app }) => {
  await page.goto(`${app.url}/tools`);
  await propose(page, "run_javascript", { code: "[1, 2, 3].reduce((a, b) => a + b) * 111" });
  await approve(page);
  await expect(page.getByRole("region", { name: "Result" })).toContainText("666");
});

test("bad arguments are shown in the form, which keeps what was typed", async ({ page, app }) => {
  await page.goto(`${app.url}/tools`);
  await propose(page, "area_circle", { radius: "-2" });
  await expect(page.getByRole("dialog").getByRole("alert").first()).toContainText("radius");
  await expect(page.getByRole("dialog").getByLabel(/^radius/)).toHaveValue("-2");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Try it: area_circle" })).toBeFocused();
});

test("a standing permission is listed and revoked", async ({ page, launch }) => {
  const { url } = await launch();
  const tried = await page.request.post(`${url}/api/tools/add/try`, { data: { input: { a: 1, b: 2 } } });
  const { id, calls } = await tried.json();
  const data = { decision: "approve", always: "everywhere" };
  await page.request.post(`${url}/api/conversations/${id}/calls/${calls[0].id}/decision`, { data });

  await page.goto(`${url}/tools`);
  const calculator = page.getByRole("region", { name: "calculator" });
  await expect(page.getByRole("list", { name: "Standing permissions" })).toContainText("In every conversation");
  await expect(calculator).toContainText("Allow");
  await page.getByRole("button", { name: "Revoke add" }).click();
  await expect(calculator).not.toContainText("Allow");
  await propose(page, "add", { a: "1", b: "2" });
  await expect(page.getByRole("button", { name: "Approve", exact: true })).toBeVisible();
});

test("a mistake in the file stops the start, with its place and its mend", async ({ launch }) => {
  const starting = launch(configured({ policies: [{ effect: "deny", tool: "covert" }] }));
  await expect(starting).rejects.toThrow(/countersign\.json: policies\[0\]\.tool .*Did you mean "convert"\?/);
});
