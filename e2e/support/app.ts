import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { startApp } from "@/testing/start-app";

export { expect, startApp };

/** `app` is a server on the offline engine, shared by a worker's tests. `launch(settings)` starts one for one test. */
export const test = base.extend({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const app = await startApp();
      await use(app);
      await app.stop();
    },
    { scope: "worker" },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  launch: async ({}, use) => {
    const apps = [];
    await use(async (settings) => {
      apps.push(await startApp(settings));
      return apps.at(-1);
    });
    await Promise.all(apps.map((app) => app.stop()));
  },
  page: async ({ page }, use) => {
    const uncaught = [];
    page.on("pageerror", (error) => uncaught.push(error.message));
    await use(page);
    expect(uncaught).toEqual([]);
  },
});

export async function expectAccessible(page) {
  // Colours are measured, so they must have stopped changing.
  await page.waitForFunction(() =>
    document.getAnimations().every((one) => one.playState !== "running" || one.effect.getTiming().iterations > 1),
  );
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" | ")}`)).toEqual([]);
}
