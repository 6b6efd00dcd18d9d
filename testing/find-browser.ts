import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const macChrome = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** A browser that needs no download. Undefined leaves Playwright to use its own. */
export async function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = [...names.flatMap((name) => folders.map((folder) => join(folder, name))), macChrome];
  const installed = candidates.find((path) => existsSync(path));
  if (installed || process.platform !== "linux") return installed;
  const { default: packaged } = await import("@sparticuz/chromium");
  return packaged.executablePath();
}
