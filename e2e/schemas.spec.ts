import { expect, expectAccessible, test } from "./support/app";
import { openChat } from "./support/chat-page";
import { orderText } from "./support/sample-order";

const result = (page) => page.getByRole("region", { name: "Result" });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const code = (page) => page.getByRole("textbox", { name: "JSON Schema", exact: true });
const verdict = (page) => page.getByRole("dialog").getByRole("status");

async function openEditor(page, app) {
  await page.goto(`${app.url}/extract`);
  await button(page, "Write a schema").click();
}

test("a copy of the order takes a rule, whose mistake is shown on its line", async ({ page, app }) => {
  await openEditor(page, app);
  await code(page).fill("{}");
  await button(page, "Copy invoice").click();
  await button(page, "Undo").click();
  await expect(code(page)).toHaveValue("{}");

  await button(page, "Copy order").click();
  const copy = JSON.parse(await code(page).inputValue());
  const withRule = (rule) => JSON.stringify({ "x-rules": [{ rule, message: "Over budget." }], ...copy }, null, 2);
  await code(page).fill(withRule("self.totl < 25"));
  await expect(verdict(page)).toContainText(/Line 4.*The nearest is "total"/);
  await expectAccessible(page);
  await code(page).fill(withRule("self.total < 25"));
  await page.getByRole("textbox", { name: "Name" }).fill("small order");
  await button(page, "Save and use").click();

  await expect(page.getByRole("combobox", { name: "Schema" })).toHaveValue("small order");
  await page.getByRole("textbox", { name: "Source text" }).fill(orderText);
  await button(page, "Extract").click();
  await expect(page.getByRole("list", { name: "Problems" })).toHaveText("Over budget.");
});

test("a sketch is not a schema, and one click makes it one", async ({ page, app, request }) => {
  const sketch = { name: "string", price: "number" };
  const refused = await request.post(`${app.url}/api/extractions`, { data: { text: "Name: Lamp", schema: sketch } });
  expect(refused.status()).toBe(422);

  await openEditor(page, app);
  await code(page).fill(JSON.stringify(sketch));
  await expect(verdict(page)).toContainText("This is not a JSON Schema");
  await expectAccessible(page);
  await button(page, "Use this schema").click();
  await expect(verdict(page)).toHaveText("Ready to use");
  expect(JSON.parse(await code(page).inputValue())).toEqual((await refused.json()).suggestion);
});

test("an unconfirmed party is marked, and leads to the organisation's names", async ({ page, app, request }) => {
  const made = await (await request.post(`${app.url}/api/extractions`, { data: { text: orderText } })).json();
  // The page is under test here, so it is told which values are unconfirmed, and that one of them was corrected.
  for (const evidence of Object.values(made.evidence)) delete evidence.unconfirmed;
  for (const pointer of ["/customer/name", "/order_id", "/total"]) {
    Object.assign(made.evidence[pointer], { unconfirmed: true, note: "No label stands beside it." });
  }
  await page.route(`**/api/extractions/${made.id}`, (route) =>
    route.fulfill({ json: { ...made, corrected: ["/total"] } }),
  );
  await page.goto(`${app.url}/extract?id=${made.id}`);

  await expect(result(page).getByRole("status")).toContainText("Valid, 2 unconfirmed");
  await expect(result(page).locator('[data-text="unconfirmed"]')).toHaveCount(2);
  await page.getByRole("tab", { name: "Table" }).click();
  await expect(result(page).locator('[data-text="unconfirmed"]')).toHaveCount(2);
  await page.getByText("2 values found in the text").click();
  await expect(page.getByRole("list", { name: "Unconfirmed values" })).toContainText("No label stands beside it.");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Save your organisation’s names" }).click();
  const names = page.getByRole("textbox", { name: "Your organisation’s names" });
  await names.fill(" Birch AG \n\nBirch & Sons");
  await button(page, "Save names").click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await expect(names).toHaveValue("Birch AG\nBirch & Sons");
});

test("the chat's result names what is unconfirmed", async ({ page, app }) => {
  await page.route("**/api/extractions/*", async (route) => {
    const stored = await (await route.fetch()).json();
    await route.fulfill({ json: { ...stored, evidence: { "/customer/name": { kind: "quoted", unconfirmed: true } } } });
  });
  const { box } = await openChat(page, app);
  await box.fill(orderText);
  await page.keyboard.press("Enter");
  await button(page, "Approve").click();
  await expect(result(page)).toContainText("Valid, 1 unconfirmed");
  await expect(result(page)).toContainText("Unconfirmed: /customer/name");
});
