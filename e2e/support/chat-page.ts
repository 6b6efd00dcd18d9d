import { expect } from "@playwright/test";

/** The chat, by the accessible names that a person would use. */
export async function openChat(page, app, path = "/") {
  await page.goto(app.url + path);
  await expect(page.getByRole("combobox", { name: "Model" })).toBeVisible();
  const box = page.getByRole("textbox", { name: "Message" });
  const cards = page.getByRole("article");
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  return {
    box,
    cards,
    button,
    main: page.getByRole("main"),
    result: page.getByRole("region", { name: "Result" }).last(),
    trace: page.getByRole("region", { name: "Trace" }),
    async say(text) {
      await box.fill(text);
      await box.press("Enter");
      await expect(box).toHaveValue("");
    },
    async approve(tool) {
      const card = cards.filter({ has: button("Approve"), hasText: tool }).first();
      await button("Approve", card).click();
    },
  };
}

export const jsonOf = async (region) => JSON.parse(await region.locator("pre").innerText());
