import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect } from "./support/app";
import { test } from "./support/scripted-app";

const root = join(import.meta.dirname, "..");

/** The listings of docs/use-chat.md, each of which begins with its file's name, as one script for the browser. */
async function bundleExample(conversationId) {
  const guide = readFileSync(join(root, "docs/use-chat.md"), "utf8");
  const files = new Map(
    [...guide.matchAll(/```tsx?\n\/\/ ([\w-]+)\S+\n(.*?)```/gs)].map(([, name, code]) => [name, code]),
  );
  const listings = {
    name: "listings",
    setup({ onResolve, onLoad }) {
      const filter = new RegExp(`^\\./(${[...files.keys()].join("|")})$`);
      onResolve({ filter }, ({ path, importer }) =>
        importer.includes("node_modules") ? undefined : { path: path.slice(2), namespace: "docs" },
      );
      onLoad({ filter: /./, namespace: "docs" }, ({ path }) => ({
        contents: files.get(path),
        loader: "tsx",
        resolveDir: root,
      }));
    },
  };
  const contents = `
    import { createRoot } from "react-dom/client";
    import { Chat } from "./chat";
    createRoot(document.querySelector("div")).render(<Chat id="${conversationId}" />);`;
  const stdin = { contents, loader: "tsx", resolveDir: root };
  const { outputFiles } = await build({ stdin, plugins: [listings], bundle: true, jsx: "automatic", write: false });
  return outputFiles[0].text;
}

test("the documented useChat example sends, approves, rejects and stops", async ({ page, scripted }) => {
  const add = (a, b) => ({ name: "add", arguments: { a, b } });
  const app = await scripted([
    { text: "Two sums.", calls: [add(1, 2), add(3, 4)] },
    { calls: [add(5, 6)] },
    { text: "They are 3 and 11." },
    { text: "Endless tale", hold: new Promise(() => {}) },
  ]);
  const { id } = await (await page.request.post(`${app.url}/api/conversations`)).json();
  const stored = async () => (await page.request.get(`${app.url}/api/conversations/${id}`)).json();
  await page.route("**/example", (route) => route.fulfill({ contentType: "text/html", body: "<div></div>" }));
  await page.goto(`${app.url}/example`);
  await page.addScriptTag({ content: await bundleExample(id) });
  const [box, cards] = [page.getByRole("textbox", { name: "Message" }), page.getByRole("article")];
  const click = (name, within) => within.getByRole("button", { name }).click();

  await box.fill("Add them up");
  await box.press("Enter");
  await click("Approve", cards.nth(0));
  await click("Reject", cards.nth(1));
  await click("Approve", cards.nth(2));
  await expect(page.locator("p")).toHaveText(["Add them up", "Two sums.", "They are 3 and 11."]);
  await expect(cards).toHaveText([/output-available.*"result":3/, /output-denied/, /output-available.*"result":11/]);
  expect((await stored()).calls.map(({ state }) => state)).toEqual(["succeeded", "rejected", "succeeded"]);

  await box.fill("Tell a story");
  await box.press("Enter");
  await expect(page.locator("p").last()).toContainText("Endless");
  await click("Stop", page);
  await expect.poll(stored).toMatchObject({ answer: { ended: "stopped" } });
  await expect(page.getByRole("alert")).toHaveCount(0);
});
