import { readFileSync } from "node:fs";
import { expect, expectAccessible } from "./support/app";
import { test } from "./support/scripted-app";

const order = (id, total = 40) => `Order ${id} by Ada Okafor: 2x Desk Lamp ($20 each). Total $${total}.`;
const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const jsonl = (ids) => ids.map((id) => JSON.stringify({ id, text: order(id) })).join("\n");
const rowsOf = (page) => page.getByRole("table").locator("tbody tr");
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function start(page, app, files) {
  await page.goto(`${app.url}/batches`);
  // The model picker appears once the page is live.
  await expect(page.getByLabel("Model")).toBeVisible();
  await page.getByLabel(/Drop files here/).setInputFiles(files);
  await button(page, "Start batch").click();
}

function answerTo({ messages }) {
  const items = [{ sku: null, name: "Desk Lamp", qty: 2, price: 20 }];
  const customer = { name: "Ada Okafor", email: null };
  const order_id = messages[1].content.split(" ")[1];
  return { text: JSON.stringify({ order_id, customer, items, total: 40, currency: "USD" }) };
}

test("mixed files are read, reviewed, exported and deleted", async ({ page, launch }) => {
  const app = await launch();
  const printed = await page.setContent(`<p>${order("P-3")}</p>`).then(() => page.pdf());
  await start(page, app, [
    file("plain.txt", Buffer.from(`\uFEFF${order("T-1")}`, "utf16le")),
    file("mail.eml", `From: ada@example.com\r\nContent-Type: text/html\r\n\r\n<p>${order("E-2")}</p>`),
    file("printed.pdf", printed),
    file("=photo.gif", "GIF89a"),
    file("sum.txt", order("W-4", 45)),
  ]);

  await expect(page.getByRole("status")).toHaveText("Finished");
  await expect(rowsOf(page)).toHaveText([
    /sum.txt.*Needs review/,
    /=photo.gif.*an image.*Failed/,
    /plain.txt.*T-1.*Valid/,
    /mail.eml.*E-2.*Valid/,
    /printed.pdf.*P-3.*Valid/,
  ]);
  await expectAccessible(page);

  await button(page, "Export").click();
  const saved = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "CSV" }).click();
  const csv = readFileSync(await (await saved).path(), "utf8");
  expect(csv).toMatch(/^\uFEFF_document,_status,order_id,.*\r\nplain.txt,valid,T-1,/);
  expect(csv).toContain("\r\n'=photo.gif,failed,");

  await button(page, "Needs review 1").click();
  await page.getByRole("link", { name: "sum.txt" }).click();
  await expect(page).toHaveURL(/\/extract\?id=/);
  await expect(page.getByRole("region", { name: "Result" })).toContainText("W-4");
  await page.goBack();
  await expect(rowsOf(page)).toHaveCount(1);

  await button(page, "Delete batch").click();
  await button(page, "Delete").click();
  await expect(page.getByText("No batches yet")).toBeVisible();
  await expectAccessible(page);
});

test("on a phone, a CSV's text column is asked for and its rows are paged", async ({ page, app }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: "dark" });
  const rows = Array.from({ length: 30 }, (_, index) => `${index};${order(`C-${index}`)}`);
  await start(page, app, [file("export.csv", ["Nr;Bestellung", ...rows].join("\r\n"))]);
  await expect(page.getByLabel("Text column")).toHaveValue("Bestellung");
  await expectAccessible(page);
  await button(page, "Start batch").click();

  await expect(button(page, "Valid 30")).toBeVisible();
  await button(page, "Next page").click();
  await expect(rowsOf(page)).toHaveCount(5);
  await expectAccessible(page);
});

test("an upload that is refused says why, and keeps the files", async ({ page, app }) => {
  await start(page, app, [file("empty.csv", "")]);
  await expect(page.getByRole("main").getByRole("alert")).toHaveText("The file is empty.");
  await expect(page.getByRole("list", { name: "Chosen files" })).toContainText("empty.csv");
});

test("a batch is cancelled, resumed and retried", async ({ page, scripted }) => {
  let behaviour = "hang";
  const app = await scripted((body) => {
    if (behaviour === "refuse") return { status: 401, body: { error: { message: "Incorrect API key" } } };
    return { ...answerTo(body), hold: behaviour === "hang" ? new Promise(() => {}) : undefined };
  });
  await start(page, app, [file("orders.jsonl", jsonl(["A-1", "A-2", "A-3"]))]);
  await button(page, "Cancel").click();
  await expect(page.getByRole("status")).toHaveText("Cancelled");

  behaviour = "refuse";
  await button(page, "Resume").click();
  await expect(button(page, "Failed 3")).toBeVisible();

  behaviour = "answer";
  await button(page, "Retry failures").click();
  await expect(button(page, "Valid 3")).toBeVisible();
});

test("after a kill it goes on, with no document lost or doubled", async ({ page, request, scripted }) => {
  const restarted = Promise.withResolvers();
  const script = (body, index) => ({ ...answerTo(body), hold: index < 5 ? undefined : restarted.promise });
  const app = await scripted(script, { BATCH_CONCURRENCY: "3" });
  const ids = Array.from({ length: 12 }, (_, index) => `K-${index + 10}`);
  const created = await request.post(`${app.url}/api/batches`, {
    data: jsonl(ids),
    headers: { "content-type": "application/jsonl" },
  });
  const { id } = await created.json();
  await page.goto(`${app.url}/batches?id=${id}`);
  await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuenow", "5");
  await expect.poll(() => app.requests.length).toBe(8);

  await app.restart("SIGKILL");
  restarted.resolve();
  await expect(button(page, "Valid 12")).toBeVisible();

  const get = async (path) => (await request.get(`${app.url}/api/${path}`)).json();
  expect((await get(`batches/${id}/export?format=json`)).map(({ data }) => data.order_id)).toEqual(ids);
  expect((await get("extractions")).extractions).toHaveLength(12);
  // Only the three that were in flight are asked for twice.
  expect(app.requests).toHaveLength(15);
});
