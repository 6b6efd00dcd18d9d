import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";

test("a card says what will happen, survives a reload, and its result can be copied and saved", async ({
  page,
  app,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const chat = await openChat(page, app);
  await expectAccessible(page);
  await chat.button("Convert 100 USD to THB").click();
  await expect(chat.cards).toContainText("Convert 100 USD to THB");

  await page.reload();
  await expect(chat.cards).toContainText("Waiting for you");
  await expect(chat.trace).toContainText('{"amount":100,"base":"USD","quote":"THB"}');
  await expectAccessible(page);
  await chat.approve("convert");
  await expect(chat.trace).toContainText(/Approved.*Result: convert.*\d ms/);

  const shown = await jsonOf(chat.result);
  await chat.button("Copy").click();
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual(shown);
  const [download] = await Promise.all([page.waitForEvent("download"), chat.button("Download").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(shown);
  await expectAccessible(page);
});

test("Edit is a typed form; a bad value is named at its field, and the edit is what runs", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB");
  await chat.button("Edit").click();
  await page.getByRole("spinbutton", { name: "amount" }).fill("2.5");
  await expect(page.getByRole("textbox", { name: "date" })).toHaveAttribute("placeholder", "YYYY-MM-DD");
  const quote = page.getByRole("textbox", { name: "quote" });
  await quote.fill("euros please");
  await chat.approve("convert");
  await expect(quote).toHaveAttribute("aria-invalid", "true");
  await expect(quote).toHaveValue("euros please");
  await expectAccessible(page);

  await quote.fill("EUR");
  await quote.press("Enter");
  expect(await jsonOf(chat.result)).toMatchObject({ amount: 2.5, quote: "EUR", converted: 2.3 });
  await expect(chat.cards).toContainText(/Convert 2.5 USD to EUR.*Edited and approved/);
});

test("the keyboard can decide a card, and no stray key does", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await expect(chat.cards).toBeFocused();
  for (const key of ["Enter", "Space", "a"]) await page.keyboard.press(key);
  await expect(chat.box).toHaveValue("a");
  await expect(chat.cards).toContainText("Waiting for you");

  await chat.say("What's 1 plus 2?");
  await expect(chat.cards.first()).toContainText("Superseded");
  await expect(chat.cards.last()).toBeFocused();
  await expect(chat.main).not.toContainText("Thinking");
  await expect(chat.trace.getByText("Model request")).toHaveCount(2);
  await page.keyboard.press("Control+Enter");
  await expect(chat.cards.last()).toContainText("Succeeded");

  await chat.say("What's 3 plus 4?");
  await expect(chat.cards.nth(2)).toBeFocused();
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type("Wrong sum\n");
  await expect(chat.cards.nth(2)).toContainText("Rejected: Wrong sum");
  await expect(chat.box).toBeFocused();
});

test("parallel calls get a card each, in any order or all at once", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB, JPY and EUR");
  await expect(chat.cards).toHaveCount(3);
  await chat.button("Reject", chat.cards.nth(1)).click();
  await expect(chat.cards.nth(1)).toContainText("Rejected");
  await chat.button("Approve all").click();
  expect(await jsonOf(chat.result)).toMatchObject([{ converted: 3500 }, { converted: 92 }]);
});

test("a card that another tab has decided catches up, and runs once", async ({ page, app, request }) => {
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await expect(chat.button("Approve")).toBeVisible();
  const url = page.url().replace("/c/", "/api/conversations/");
  const { calls } = await (await request.get(url)).json();
  // The other tab gets there while this one's request is on its way.
  await page.route("**/decision", async (route) => {
    await request.post(`${url}/calls/${calls[0].id}/decision`, { data: { decision: "reject" } });
    await route.continue();
  });

  await chat.approve("add");
  await expect(chat.cards).toContainText("Rejected");
  await expect(chat.cards.getByRole("alert")).toHaveText("Already rejected elsewhere. Your approval was not used.");
});

test("Always allow lets later calls run, and names its rule", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await chat.button("Always allow").click();
  await page.getByRole("menuitem", { name: "In this conversation" }).click();
  await expect(chat.result).toContainText("42");

  await chat.say("What's 2 plus 5?");
  await expect(chat.result).toContainText("7");
  await expect(chat.trace).toContainText("Allowed by the rule “always allow add in this conversation”");
});

test("a tool that is switched off under its card cannot run until it is back on", async ({ page, app }) => {
  const chat = await openChat(page, app);
  const flip = async () => {
    await chat.button("Options").click();
    const saved = page.waitForResponse((response) => response.request().method() === "PATCH");
    await page.getByRole("checkbox", { name: "add", exact: true }).click();
    await saved;
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  };
  await chat.say("What's 15 plus 27?");
  await expect(chat.cards).toBeVisible();
  await flip();
  await chat.approve("add");
  await expect(chat.cards.getByRole("alert")).toContainText("switched off");
  await flip();
  await chat.approve("add");
  await expect(chat.result).toContainText("42");
});

test("Copy says so where the browser has no clipboard", async ({ page, app }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await chat.approve("add");
  await chat.button("Copy").click();
  await expect(chat.button("Blocked by the browser")).toBeVisible();
});
