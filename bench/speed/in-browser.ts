import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "@/testing/find-browser";
import { scriptKilobytes } from "@/testing/script-size";
import { startApp } from "@/testing/start-app";
import { countersign } from "./contenders";
import type { Scene } from "./measure";
import { inTurns, report } from "./measure";

export async function inBrowser({ model, defer }: Scene): Promise<void> {
  const app = defer(await startApp({ ...model.env, MODEL_CONTEXT_TOKENS: "8192" }));
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: ["--disable-gpu"] });
  defer({ stop: () => browser.close() });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });

  report("First page's script, gzipped, kB", { Countersign: await scriptKilobytes(page, app.url) });

  const { create, convert } = countersign(app.url);
  const url = await create();
  for (let turn = 0; turn < 500; turn++) await convert(url);
  const [openMs] = await inTurns([url.replace("/api/conversations/", "/c/")], 5, async (address) => {
    await page.goto(address, { waitUntil: "commit" });
    // Asked in the page, since Playwright's own searches would take longer than what they are timing.
    const opened = await page.waitForFunction(() => document.querySelector("[aria-label=Result]") && performance.now());
    return Number(await opened.jsonValue());
  });
  report("Opening 1,000 messages with 500 cards, ms", { Countersign: openMs });

  await page.waitForLoadState("networkidle");
  await page.focus("textarea");
  const typing = await longestFrameMs(page, () => page.keyboard.type("Hello there, how are you today?", { delay: 40 }));
  const streaming = await longestFrameMs(page, async () => {
    await page.keyboard.press("Enter");
    await page.waitForFunction(() =>
      [...document.querySelectorAll(".markdown")].at(-1)?.textContent?.endsWith("for you."),
    );
  });
  report("Longest frame while typing there, ms", { Countersign: typing });
  report("Longest frame while a turn streams there, ms", { Countersign: streaming });
}

async function longestFrameMs(page: Page, during: () => Promise<void>): Promise<number> {
  // Sent as text, because the compiler adds helpers to a named function that the page does not have.
  await page.evaluate(`{
    window.longestFrame = 0;
    const tick = (last) => requestAnimationFrame((now) => {
      window.longestFrame = Math.max(window.longestFrame, now - (last ?? now));
      tick(now);
    });
    tick();
  }`);
  await during();
  await page.waitForTimeout(300);
  return page.evaluate("window.longestFrame");
}
