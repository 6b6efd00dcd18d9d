import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { parseJson } from "@/lib/json/exact-number";
import { anyArguments } from "@/testing/any-arguments";
import { expect, expectAccessible } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";
import { orderText } from "./support/sample-order";
import { test as base } from "./support/scripted-app";

const id = "7203948571029384757";

const test = base.extend({
  /**
   * A chat with an API that has an operation `save_n` for each schema. It keeps each body as it came, and answers with
   * it. The model calls what it is told to: "save_0 {…}".
   */
  withApi: async ({ page, scripted }, use) => {
    const bodies = [];
    const server = createServer(async (request, response) => {
      bodies.push(await text(request));
      response.writeHead(200, { "content-type": "application/json" }).end(bodies.at(-1));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const folder = mkdtempSync(join(tmpdir(), "countersign-"));

    await use(async (...schemas) => {
      const paths = schemas.map((schema, n) => {
        const requestBody = { required: true, content: { "application/json": { schema } } };
        return [`/${n}`, { post: { operationId: `save_${n}`, requestBody } }];
      });
      const api = { spec: "api.json", baseUrl: `http://127.0.0.1:${server.address().port}` };
      writeFileSync(join(folder, "api.json"), JSON.stringify({ openapi: "3.1.0", paths: Object.fromEntries(paths) }));
      writeFileSync(join(folder, "countersign.json"), JSON.stringify({ openapi: { api } }));
      const app = await scripted(
        ({ messages }) => {
          const { role, content } = messages.at(-1);
          const [, name, body] = /^(save_\d+) (.*)/s.exec(role === "user" ? content : "") ?? [];
          return name ? { calls: [{ name, arguments: `{"body":${body}}` }] } : { text: "Saved." };
        },
        { TOOLS_CONFIG: join(folder, "countersign.json") },
      );
      return { ...(await openChat(page, app)), bodies, requests: app.requests };
    });
    server.close();
    rmSync(folder, { recursive: true, force: true });
  },
});

const objectOf = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });

async function editConversion(page, app) {
  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB");
  await chat.button("Edit").click();
  return { ...chat, amount: page.getByRole("spinbutton", { name: "amount" }) };
}

test("a number is read as it was typed, and neither the wheel nor Shift+Enter acts on it", async ({ page, app }) => {
  const { amount, cards, result } = await editConversion(page, app);
  await amount.clear();
  await amount.pressSequentially("1.000,50");
  await expect(cards).toContainText("Read as 1000.5.");
  await amount.hover();
  for (const distance of [-100, -100, 100]) await page.mouse.wheel(0, distance);
  await amount.press("Shift+Enter");
  await amount.press("ArrowUp");
  await expect(amount).toHaveValue("1001.5");
  await amount.press("Enter");
  expect(await jsonOf(result)).toMatchObject({ amount: 1001.5 });
});

test("an ambiguous number is a question, and one that the tool would round is refused", async ({ page, app }) => {
  const { amount, cards, result, button, approve } = await editConversion(page, app);
  await amount.fill(id);
  await approve("convert");
  await expect(cards).toContainText(`${id} has more digits than can be kept here`);

  await amount.fill("1,500");
  await approve("convert");
  await expect(cards).toContainText("Is that 1500 or 1.5?");
  await expect(amount).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
  await button("1500").click();
  await expect(cards).not.toContainText("Is that");
  await approve("convert");
  expect(await jsonOf(result)).toMatchObject({ amount: 1500 });
});

test.describe("where the decimal sign is a comma", () => {
  test.use({ locale: "de-DE" });

  test("a point before three digits is a question too", async ({ page, app }) => {
    const { amount, result, button, approve } = await editConversion(page, app);
    await amount.fill("2.125");
    await button("2.125").click();
    await approve("convert");
    expect(await jsonOf(result)).toMatchObject({ amount: 2.125 });
  });
});

test("a long id keeps its digits on the card, in an edit, at the tool and in the result", async ({ page, withApi }) => {
  const chat = await withApi(objectOf({ id: { type: "integer" }, rate: { type: "number" } }));
  await chat.say(`save_0 {"id":${id},"rate":0.12345678901234567891}`);
  await expect(chat.cards).toContainText(id);
  await chat.button("Edit").click();
  const box = page.getByRole("spinbutton", { name: "id" });
  await expect(box).toHaveValue(id);
  await box.fill("7203948571029384759");
  await page.reload();
  await expect(box).toHaveValue("7203948571029384759");
  await chat.approve("save_0");

  await expect(chat.result).toContainText(/7203948571029384759.*0\.12345678901234567891/s);
  expect(chat.bodies).toEqual(['{"id":7203948571029384759,"rate":0.12345678901234567891}']);
  expect(chat.requests.at(-1).messages.at(-1).content).toContain("7203948571029384759");
});

test("line breaks can be typed and pasted into a short text, and CRLF stays", async ({ page, context, withApi }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const string = { type: "string" };
  const chat = await withApi(objectOf({ typed: string, pasted: string, windows: string }));
  await chat.say(`save_0 ${JSON.stringify({ typed: "a", pasted: "x", windows: "one\r\ntwo" })}`);
  await chat.button("Edit").click();
  await page.evaluate(() => navigator.clipboard.writeText("1\r\n2\r\n3"));
  for (const [name, keys] of Object.entries({
    typed: ["Control+End", "Shift+Enter", "b"],
    pasted: ["Control+a", "Control+v"],
    windows: ["Control+End", "Enter", "3"],
  })) {
    for (const key of keys) await page.getByRole("textbox", { name }).press(key);
  }
  expect(chat.bodies).toEqual([]);
  await chat.approve("save_0");
  await expect(chat.cards).toContainText("Succeeded");
  expect(JSON.parse(chat.bodies[0])).toEqual({ typed: "a\nb", pasted: "1\r\n2\r\n3", windows: "one\r\ntwo\r\n3" });
});

test("a text or list can be made empty, where the schema allows it", async ({ page, withApi }) => {
  const string = { type: "string" };
  const properties = { title: string, tags: { type: "array", items: string }, note: string, cc: string };
  const chat = await withApi(objectOf(properties, ["title", "tags"]));
  await chat.say(`save_0 ${JSON.stringify({ title: "a", tags: ["b"], note: "c", cc: "d" })}`);
  await chat.button("Edit").click();
  await page.getByRole("textbox", { name: "note" }).clear();
  await chat.button("Make it empty").click();
  for (const name of ["title", "cc"]) await page.getByRole("textbox", { name }).clear();
  await chat.button("Remove item 1").click();
  await expectAccessible(page);
  await chat.approve("save_0");
  await expect(chat.cards).toContainText("Succeeded");
  expect(JSON.parse(chat.bodies[0])).toEqual({ title: "", tags: [], note: "" });
});

test("for sampled schemas and values, opening Edit and approving runs the same value", async ({ withApi }) => {
  const isRich = ({ input }) => JSON.stringify(input).length > 80;
  const cases = fc.sample(anyArguments.filter(isRich), { seed: 12, numRuns: 8 });
  const chat = await withApi(...cases.map(({ schema }) => schema));
  for (const [n, { input }] of cases.entries()) {
    await chat.say(`save_${n} ${JSON.stringify(input)}`);
    await chat.button("Edit").click();
    await chat.approve(`save_${n}`);
    await expect(chat.main.getByText("Saved.", { exact: true })).toHaveCount(n + 1);
    expect(JSON.stringify(parseJson(chat.bodies[n]))).toBe(JSON.stringify(input));
  }
  await expect(chat.main).not.toContainText("Edited and approved");
});

test("a record's field is edited by the same rules", async ({ page, app }) => {
  await page.goto(`${app.url}/extract`);
  await page.getByRole("textbox", { name: "Source text" }).fill(orderText);
  await page.getByRole("button", { name: "Extract", exact: true }).click();
  const result = page.getByRole("region", { name: "Result" });
  const editor = page.getByRole("dialog");
  const box = editor.getByRole("textbox");

  await result.locator('[data-pointer="/total"]').press("Enter");
  for (const [typed, refusal] of [
    ["1,500", "Is that 1500 or 1.5?"],
    [id, "would be rounded"],
  ]) {
    await box.fill(typed);
    await box.press("Enter");
    await expect(editor.getByRole("alert")).toContainText(refusal);
  }
  await box.fill("1.000,50");
  await box.press("Enter");
  await expect(editor).toBeHidden();

  await result.locator('[data-pointer="/items/0/name"]').press("Enter");
  await box.fill("a");
  for (const key of ["Shift+Enter", "b", "Control+Enter"]) await box.press(key);
  await expect(editor).toBeHidden();
  const { total, items } = await jsonOf(result);
  expect([total, items[0].name]).toEqual([1000.5, "a\nb"]);
});
