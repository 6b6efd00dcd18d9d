import { expect, expectAccessible, test } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";

test("conversations are listed, reopened, renamed and deleted; their decisions are on the activity page", async ({
  page,
  launch,
}) => {
  const chat = await openChat(page, await launch());
  const list = page.getByRole("navigation", { name: "Conversations" });
  const choose = async (action) => {
    await list.getByRole("button", { name: "Conversation options" }).click();
    await page.getByRole("menuitem", { name: action }).click();
  };
  await chat.say("What's 15 plus 27?");
  await chat.approve("add");
  await expect(chat.result).toBeVisible();

  await page.getByRole("link", { name: "Activity" }).click();
  await expect(page.getByRole("table", { name: "Calls by tool" }).getByRole("cell")).toContainText([
    "add",
    "1",
    "0",
    "0",
  ]);
  await expect(page.getByRole("table", { name: "Decisions" })).toContainText(/Approved.*Succeeded/);
  await expectAccessible(page);

  await page.getByRole("link", { name: "New chat" }).click();
  await expect(chat.button("Convert 100 USD to THB")).toBeVisible();
  await list.getByRole("link", { name: "What's 15 plus 27?" }).click();
  await expect(chat.result).toContainText("42");

  await choose("Rename");
  await page.getByRole("textbox", { name: "Title" }).fill("Sums");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sums");
  await expect(chat.button("Conversation options")).toBeFocused();

  const address = page.url();
  await choose("Delete");
  await chat.button("Delete").click();
  await expect(list).toContainText("None yet");
  await page.goto(address);
  await expect(chat.main.getByRole("alert")).toContainText("no such conversation");
  await expect(chat.box).toHaveCount(0);
  await page.getByRole("link", { name: "Start a new chat" }).click();
  await expect(chat.box).toBeFocused();
});

test("the model and data source are in view, and one click switches to the sample table", async ({ page, launch }) => {
  const chat = await openChat(page, await launch({ TOOL_DATA: "snapshot" }));
  await expect(page.getByRole("combobox", { name: "Model" })).toContainText("Offline (rules, no LLM)");
  await expect(chat.button("Live data")).toHaveCount(0);
  await chat.say("Convert 100 USD to THB");
  await chat.approve("convert");
  expect(await jsonOf(chat.result)).toMatchObject({ source: "snapshot" });

  await chat.button("Sample table").click();
  await chat.say("and in EUR?");
  await chat.approve("convert");
  await expect(chat.result).toContainText('"converted": 92');
  await page.reload();
  await expect(chat.button("Sample table")).toHaveAttribute("aria-pressed", "true");
});

test("what was typed is kept through a refusal, a lost connection and a reload", async ({ page, app, context }) => {
  const chat = await openChat(page, app);
  await chat.box.fill("word ".repeat(20_001));
  await chat.box.press("Enter");
  await expect(chat.main.getByRole("alert")).toContainText("limit of 100,000");
  expect(await chat.box.inputValue()).toHaveLength(100_005);

  await chat.box.fill("What's 1 plus 1?");
  await context.setOffline(true);
  await chat.box.press("Enter");
  await expect(chat.main.getByRole("alert")).toContainText("cannot be reached");
  await context.setOffline(false);
  await page.reload();
  await expect(chat.box).toHaveValue("What's 1 plus 1?");
});

test("on a phone in the dark, the sides are drawers and nothing overflows", async ({ page, app }) => {
  await page.setViewportSize({ width: 375, height: 720 });
  await page.emulateMedia({ colorScheme: "dark" });
  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB");
  await expect(chat.button("Approve")).toBeInViewport({ ratio: 1 });
  expect((await chat.cards.boundingBox()).height).toBeLessThan(190);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await chat.button("Trace").click();
  await expect(chat.trace).toContainText("Proposal: convert");
  await page.keyboard.press("Escape");
  await chat.approve("convert");
  await expect(chat.result).toBeVisible();
  await chat.button("Menu").click();
  await page.getByRole("link", { name: "Activity" }).click();
  const byTool = page.getByRole("table", { name: "Calls by tool" });
  await expect(byTool.getByRole("columnheader", { name: "p95" })).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await chat.button("Menu").click();
  await page.getByRole("link", { name: "Extraction" }).click();
  await expect(page.getByRole("textbox", { name: "Source text" })).toBeVisible();
});

test("an error stays with its own conversation", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("What's 1 plus 1?");
  await expect(chat.cards).toBeVisible();
  await chat.box.fill("word ".repeat(20_001));
  await chat.box.press("Enter");
  await expect(chat.main.getByRole("alert")).toBeVisible();
  await page.getByRole("link", { name: "New chat" }).click();
  await expect(chat.button("Convert 100 USD to THB")).toBeVisible();
  await expect(chat.main.getByRole("alert")).toHaveCount(0);
});

test("the Enter that picks a Japanese word sends nothing", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.box.fill("百ドル");
  // The first is how Chrome and Firefox report it, and the second how Safari does.
  for (const sign of [{ isComposing: true }, { keyCode: 229 }]) {
    await chat.box.dispatchEvent("keydown", { key: "Enter", ...sign });
  }
  await chat.say("百ドルを円に");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("百ドルを円に");
});
