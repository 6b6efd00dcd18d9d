import { scriptKilobytes } from "@/testing/script-size";
import { expect, test } from "./support/app";
import { openChat } from "./support/chat-page";

test("the first page's script is at most 300 kB gzipped", async ({ page, app }) => {
  const kilobytes = await scriptKilobytes(page, app.url);
  // React alone is more than this, so a measure that missed the scripts cannot pass.
  expect(kilobytes).toBeGreaterThan(50);
  expect(kilobytes, "Load what the first screen does not need with onDemand").toBeLessThanOrEqual(300);
});

test("a page whose data cannot be fetched says so, with no skeleton, and can try again", async ({ page, app }) => {
  const main = page.getByRole("main");
  for (const path of ["/batches", "/tools", "/activity", "/settings", "/account"]) {
    await page.route("**/api/**", (route) => route.abort());
    await page.goto(app.url + path);
    await expect(main.getByRole("alert")).toContainText("cannot be reached");
    await expect(page.locator("[data-slot=skeleton]")).toHaveCount(0);
    await page.unrouteAll();
    await main.getByRole("button", { name: "Try again" }).click();
    await expect(main.getByRole("alert")).toHaveCount(0);
  }
});

for (const [path, opener, field] of [
  ["/", "Options", "Schema for the final answer"],
  ["/extract", "Write a schema", "Name"],
]) {
  test(`if the code behind ${opener} cannot be loaded, it says so and can try again`, async ({ page, app }) => {
    const { button } = await openChat(page, app, path);
    await page.route("**/_next/static/chunks/**", (route) => route.abort());
    await button(opener).click();
    const dialog = page.getByRole("dialog");
    await expect(dialog.getByRole("alert")).toContainText("could not be loaded");
    await page.unrouteAll();
    await button("Try again").click();

    for (const _ of ["just loaded", "already loaded"]) {
      await expect(dialog.getByLabel(field)).toBeFocused();
      await page.keyboard.press("Escape");
      await expect(button(opener)).toBeFocused();
      await page.keyboard.press("Enter");
    }
  });
}

test("if the Markdown renderer cannot be loaded, the answer is plain text", async ({ page, app }) => {
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await expect(chat.cards).toBeVisible();
  await page.route("**/_next/static/chunks/**", (route) => route.abort());
  await chat.approve("add");
  await page.waitForEvent("requestfailed", (request) => request.url().includes("/chunks/"));
  await expect(chat.main).toContainText("**42**");
});

test("if a page's code cannot be loaded, it says so and can be reloaded", async ({ page, app }) => {
  const { main, button } = await openChat(page, app);
  await page.route("**/_next/static/chunks/**", (route) => route.abort());
  await page.getByRole("link", { name: "Tools" }).click();
  await expect(main).toContainText("Its code could not be loaded");
  await page.unrouteAll();
  await button("Reload").click();
  await expect(main).toContainText("Toolkits");
});
