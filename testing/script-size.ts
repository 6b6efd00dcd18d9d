import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

/** All that the page loads by itself, what it fetches ahead for other pages included. */
export async function scriptKilobytes(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: "networkidle" });
  const addresses = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const scripts = [...new Set(addresses)].filter((address) => new URL(address).pathname.endsWith(".js"));
  const sizes = await Promise.all(scripts.map(async (script) => gzipSync(await (await fetch(script)).bytes()).length));
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}
