import { readFileSync } from "node:fs";
import { expect, expectAccessible } from "./support/app";
import { openChat } from "./support/chat-page";
import { order, orderText as text } from "./support/sample-order";
import { test } from "./support/scripted-app";

const source = (page) => page.getByRole("textbox", { name: "Source text" });
const result = (page) => page.getByRole("region", { name: "Result" });
const status = (page) => result(page).getByRole("status");
const value = (page, pointer) => result(page).locator(`[data-pointer="${pointer}"]`);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const shownJson = async (page) => JSON.parse(await result(page).locator("pre").innerText());

async function extract(page, app, typed = text) {
  await page.goto(`${app.url}/extract`);
  await source(page).fill(typed);
  await button(page, "Extract").click();
}

test("an order becomes validated JSON, which survives a reload and can be saved", async ({ page, app }) => {
  await extract(page, app);
  await expect(status(page)).toContainText("Schema validated by Zod");
  expect(await shownJson(page)).toEqual(order);
  await expect(page.getByRole("list", { name: "Checks" }).getByText("Passed")).toHaveCount(4);

  await page.reload();
  await expect(source(page)).toHaveValue(text);
  const saved = async (control) => {
    const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(JSON.parse(await saved(button(page, "Download")))).toEqual(order);
  expect(await saved(page.getByRole("link", { name: "CSV" }))).toContain("Water Bottle,2,12.5");
});

test("a value lights its span, and a span its value, by mouse and by keyboard", async ({ page, app }) => {
  await extract(page, app);
  await value(page, "/customer/name").hover();
  await expect(page.locator("mark")).toHaveText("Sarah Johnson");
  await value(page, "/items/1/name").focus();
  await expect(page.locator("mark")).toHaveText("Carrying Pouch");

  await page.locator('[data-evidence="/order_id"]').hover({ force: true });
  await expect(result(page).locator("[data-lit]")).toHaveText('"A-1029"');
  await source(page).focus();
  await page.keyboard.press("Control+Home");
  for (const _ of "Order A-1029 by Sa") await page.keyboard.press("ArrowRight");
  await expect(result(page).locator("[data-lit]")).toHaveText('"Sarah Johnson"');
});

test("JSON fills in as it streams, and is stored even if the tab closes", async ({ page, scripted, request }) => {
  const hold = Promise.withResolvers();
  const app = await scripted([{ text: JSON.stringify(order), hold: hold.promise }]);
  await extract(page, app);
  await expect(result(page)).toContainText("A-1029");
  await expect(status(page)).toContainText("Not checked yet");

  await page.close();
  hold.resolve();
  const history = async () => (await (await request.get(`${app.url}/api/extractions`)).json()).extractions;
  await expect.poll(history).toMatchObject([{ status: "valid" }]);
  expect(app.requests).toHaveLength(1);
});

test("a person corrects what the repairs could not, and accepts the record", async ({ page, scripted }) => {
  const spoiled = { ...order, customer: { ...order.customer, email: "sj@example.com" }, items: [order.items[0]] };
  await extract(page, await scripted(() => ({ text: JSON.stringify(spoiled) })));
  await expect(status(page)).toContainText("Needs review");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("customer.email");
  await page.getByRole("region", { name: "Trace" }).getByText("Repair 2").click();
  await page.getByText("Messages sent").click();
  await expect(page.getByRole("region", { name: "Trace" })).toContainText("Never bend");

  await value(page, "/customer/email").press("Enter");
  await page.getByRole("textbox", { name: "customer.email" }).fill("nobody");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("must be an e-mail address");
  await expectAccessible(page);
  await page.getByRole("textbox", { name: "customer.email" }).fill("");
  await page.keyboard.press("Enter");
  await expect(value(page, "/customer/email")).toHaveText("null");
  await expect(value(page, "/customer/email")).toBeFocused();
  await expect(value(page, "/customer/email")).toHaveAttribute("title", /Corrected by you/);

  await page.getByRole("tab", { name: "Table" }).click();
  await button(page, "Add to items").click();
  for (const [key, typed] of Object.entries({ name: "Carrying Pouch", qty: "1", price: "5" })) {
    await page.getByRole("textbox", { name: `items[1].${key}` }).fill(typed);
  }
  await page.keyboard.press("Enter");
  await expect(status(page)).toContainText("Schema validated by Zod");
  await button(page, "Accept").click();
  await expect(status(page)).toContainText("Accepted");

  await button(page, "Remove items[0]").click();
  await button(page, "Remove").click();
  await expect(status(page)).toContainText("Needs review");
});

test("a schema is written with its errors in place, saved, and used", async ({ page, app }) => {
  await page.goto(`${app.url}/extract`);
  await button(page, "Write a schema").click();
  const code = page.getByRole("textbox", { name: "JSON Schema" });
  const schema = (type) => JSON.stringify({ type: "object", properties: { seats: { type } } }, null, 2);
  await code.fill(schema("whole"));
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("Line 5");
  await expectAccessible(page);
  await code.fill(schema("integer"));
  await page.getByRole("textbox", { name: "Name" }).fill("table booking");
  await button(page, "Save and use").click();

  await expect(page.getByRole("combobox", { name: "Schema" })).toHaveValue("table booking");
  await source(page).fill("Seats: 4");
  await source(page).press("Control+Enter");
  await expect(status(page)).toContainText("Schema validated by Ajv");
  expect(await shownJson(page)).toEqual({ seats: 4 });
});

test("files and history never cost the person what they typed", async ({ page, app }) => {
  await page.goto(`${app.url}/extract`);
  await source(page).fill("Half a thought");
  const upload = (name, buffer) => page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer });
  await upload("scan.png", Buffer.from("\x89PNG\r\n", "latin1"));
  await expect(result(page).getByRole("alert")).toContainText("an image");
  await expect(source(page)).toHaveValue("Half a thought");

  await upload("letter.txt", Buffer.from(`\uFEFF${text}`, "utf16le"));
  await expect(status(page)).toContainText("Schema validated by Zod");
  await expect(source(page)).toHaveValue(text);
  await button(page, "New").click();
  await button(page, "History").click();
  await page.getByRole("button", { name: /^letter.txt/ }).click();
  await expect(source(page)).toHaveValue(text);
  await source(page).fill("Another");
  await button(page, "Restore draft").click();
  await expect(source(page)).toHaveValue("Half a thought");
  await button(page, "Restore draft").click();
  await expect(source(page)).toHaveValue("Another");
});

test("a file is extracted again as a file, until its text is edited", async ({ page, app }) => {
  await page.goto(`${app.url}/extract`);
  const buffer = Buffer.from(`<p>${text}</p>`);
  await page.locator("input[type=file]").setInputFiles({ name: "order.html", mimeType: "text/html", buffer });
  await expect(page).toHaveURL(/id=/);
  async function extractAgain() {
    const before = page.url();
    await button(page, "Extract").click();
    await expect(page).not.toHaveURL(before);
    return (await page.request.get(page.url().replace("/extract?id=", "/api/extractions/"))).json();
  }

  expect(await extractAgain()).toMatchObject({ name: "order.html", data: order });
  await source(page).fill(text.replace("Sarah", "Sara"));
  expect(await extractAgain()).toMatchObject({ name: null, data: { customer: { name: "Sara Johnson" } } });
});

test("a highlight goes out with the value that was pointed at", async ({ page, app }) => {
  await extract(page, app);
  await value(page, "/items/1/name").hover();
  await expect(page.locator("mark")).toHaveText("Carrying Pouch");
  await page.getByRole("tab", { name: "Table" }).press("Enter");
  await page.mouse.move(0, 0);
  await expect(page.getByRole("table").first()).toBeVisible();
  await expect(page.locator("mark")).toHaveCount(0);
});

test("a reload keeps the chosen model, schema and Strict", async ({ page, scripted }) => {
  const app = await scripted([]);
  await page.goto(`${app.url}/extract`);
  const [model, schema] = ["Model", "Schema"].map((name) => page.getByRole("combobox", { name }));
  await model.selectOption("offline");
  await schema.selectOption("person");
  await page.getByLabel("Strict").check();
  await page.reload();
  await expect(model).toHaveValue("offline");
  await expect(schema).toHaveValue("person");
  await expect(page.getByLabel("Strict")).toBeChecked();

  await source(page).fill("Sarah Johnson, 28, sj@example.com; likes smartphones and tablets.");
  await button(page, "Extract").click();
  await expect(value(page, "/age")).toHaveText("28");
  expect(app.requests).toEqual([]);
});

test("extractions in six tabs take turns, and leave room for Stop", async ({ page, context, scripted }) => {
  const hold = Promise.withResolvers();
  const app = await scripted(({ response_format }) =>
    response_format ? { text: JSON.stringify(order), hold: hold.promise } : new Promise(() => {}),
  );
  const chat = await openChat(page, app);
  await chat.say("Tell a story");
  const tabs = [];
  for (let count = 0; count < 6; count++) {
    const tab = await context.newPage();
    tabs.push(tab);
    await extract(tab, app);
    await expect(result(tab)).toContainText(count < 3 ? "A-1029" : "Waiting for an extraction in another tab");
  }
  await chat.button("Stop").click();
  await expect(chat.main).toContainText("You stopped this turn");

  hold.resolve();
  for (const tab of tabs) await expect(status(tab)).toContainText("Schema validated by Zod");
  expect(app.requests).toHaveLength(7);
});

test("the API answers bad requests with problems, streamed or not", async ({ request, app }) => {
  const cases = [
    [Buffer.from("{"), 400],
    [{ text: 5 }, 422],
    [{ text: "x".repeat(100_001) }, 413],
    [{ text, schema: "nothing" }, 422],
    [{ text, schema: { $ref: "other.json" } }, 422],
  ];
  for (const accept of ["application/json", "text/event-stream"]) {
    for (const [data, code] of cases) {
      const response = await request.post(`${app.url}/api/extractions`, {
        data,
        headers: { accept, "content-type": "application/json" },
      });
      expect([response.status(), response.headers()["content-type"]]).toEqual([code, "application/problem+json"]);
    }
  }
});

test("the API takes a file's bytes, with the options in the query", async ({ request, app }) => {
  const data = "Sarah Johnson, 28, sj@example.com; likes smartphones and tablets.";
  const response = await request.post(`${app.url}/api/extractions?schema=person`, {
    data,
    headers: { "content-type": "text/plain" },
  });
  expect(response.status()).toBe(201);
  expect(await response.json()).toMatchObject({
    status: "valid",
    text: data,
    data: { age: 28, preferences: ["smartphones", "tablets"] },
  });
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 375],
]) {
  test(`each state is accessible and fits, ${colorScheme} at ${width}px`, async ({ page, app }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto(`${app.url}/extract`);
    await expect(source(page)).toBeVisible();
    await expectAccessible(page);
    await button(page, "A wrong total").click();
    await expect(status(page)).toContainText("Needs review");
    await expectAccessible(page);
    await page.getByRole("tab", { name: "Table" }).click();
    await expectAccessible(page);
    expect(await result(page).evaluate((region) => region.scrollWidth - region.clientWidth)).toBe(0);
    await button(page, "History").click();
    await expectAccessible(page);
  });
}
