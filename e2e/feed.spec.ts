// Every open page is current, without polling.
import { expect } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";
import { orderText } from "./support/sample-order";
import { test } from "./support/scripted-app";
import { accountsOn, addTeam, clientOf, member, password, signIn } from "./support/team";

const never = new Promise(() => {});
const sidebarOf = (page) => page.getByRole("navigation", { name: "Conversations" });
const signInBrowser = (page, app) =>
  page.request.post(`${app.url}/api/auth/sign-in`, { data: { email: member, password } });

test("another window follows a conversation, and says when an edit in it came too late", async ({
  page,
  browser,
  launch,
}) => {
  const app = await launch();
  const elsewhere = await browser.newPage();
  const [here, there] = [await openChat(page, app), await openChat(elsewhere, app)];
  await here.say("Convert 100 USD to THB");
  await expect(sidebarOf(elsewhere).getByRole("img", { name: "Waiting for you" })).toBeVisible();
  await sidebarOf(elsewhere).getByRole("link").click();
  await there.button("Edit").click();
  await there.cards.getByLabel("amount").fill("5");

  await here.approve("convert");
  await expect(there.cards.getByRole("alert")).toHaveText("Already approved elsewhere. Your edit was not used.");
  await expect(there.result).toContainText("3500");
  await expect(sidebarOf(elsewhere).getByRole("img")).toHaveCount(0);
  await expect(here.main.getByRole("alert")).toHaveCount(0);

  const path = `/conversations/${page.url().split("/").at(-1)}`;
  await clientOf(app)(`PATCH ${path}`, { title: "Baht" });
  await expect(elsewhere.getByRole("heading", { level: 1 })).toHaveText("Baht");
  await clientOf(app)(`DELETE ${path}`);
  await expect(there.main).toContainText("no such conversation");
  await elsewhere.close();
});

test("eight tabs with running turns leave room for Stop, and go on when the last is closed", async ({
  context,
  scripted,
}) => {
  const app = await scripted(() => ({ text: "Endless tale", hold: never }));
  const tabs = [];
  for (let count = 0; count < 8; count++) {
    const page = await context.newPage();
    const chat = await openChat(page, app);
    await chat.say(`Story ${count}`);
    await expect(chat.main).toContainText("Endless");
    tabs.push({ page, ...chat });
  }
  await tabs[7].button("Stop").click();
  await expect(tabs[7].main).toContainText("You stopped this turn");
  await expect(sidebarOf(tabs[0].page).getByRole("link")).toHaveCount(8);

  await tabs[7].page.close();
  await clientOf(app)(`POST /conversations/${tabs[0].page.url().split("/").at(-1)}/stop`);
  await expect(tabs[0].main).toContainText("You stopped this turn");
});

test("lists follow what changes elsewhere, at no cost to the rate limit and with no polling", async ({
  page,
  launch,
}) => {
  const app = await launch({ ...accountsOn, REQUESTS_PER_MINUTE: "1000" });
  const { asMember } = await addTeam(app);
  await signInBrowser(page, app);
  const requests = [];
  page.on("request", (request) => request.url().includes("/api/") && requests.push(request));
  const main = page.getByRole("main");
  async function expectOnlyRefreshes(during) {
    const before = requests.length;
    await during();
    const counted = requests.slice(before).filter((request) => !request.headers()["countersign-refresh"]);
    expect(counted.map((request) => request.url()).filter((url) => !url.endsWith("/feed"))).toEqual([]);
  }

  await page.goto(`${app.url}/tools`);
  await expect(main).toContainText("“Always allow” on a card adds one");
  await expectOnlyRefreshes(async () => {
    const { id, calls } = (await asMember("POST /tools/add/try", { input: { a: 1, b: 2 } })).body;
    await asMember(`POST /conversations/${id}/calls/${calls[0].id}/decision`, {
      decision: "approve",
      always: "everywhere",
    });
    await expect(page.getByRole("button", { name: "Revoke add" })).toBeVisible();
  });
  await page.waitForTimeout(2000);
  const settled = requests.length;
  await page.waitForTimeout(6000);
  expect(requests.slice(settled).map((request) => request.url())).toEqual([]);

  await page.getByRole("link", { name: "Batches" }).click();
  await expect(main).toContainText("No batches yet");
  await expectOnlyRefreshes(async () => {
    await asMember("POST /batches?name=Monday", [orderText, orderText]);
    await expect(main.getByRole("link", { name: /Monday/ })).toContainText("Finished");
  });

  await page.getByRole("link", { name: "Extraction" }).click();
  await page.getByRole("button", { name: "History" }).click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
  await expectOnlyRefreshes(async () => {
    await asMember("POST /extractions", { text: orderText, name: "Tuesday" });
    await expect(page.getByRole("dialog")).toContainText("Tuesday");
  });
});

test("the feed and its refreshes go on past the rate limit, which they do not lift", async ({ launch }) => {
  const app = await launch({ ...accountsOn, REQUESTS_PER_MINUTE: "2" });
  await addTeam(app);
  const { headers } = await clientOf(app)("POST /auth/sign-in", { email: member, password });
  const cookie = headers.getSetCookie()[0].split(";")[0];
  const [asPerson, asPage] = [clientOf(app, { cookie }), clientOf(app, { cookie, "countersign-refresh": "1" })];
  const openFeed = () => fetch(`${app.url}/api/feed`, { headers: { cookie } });

  const feeds = [await openFeed(), await openFeed(), await openFeed()];
  for (let count = 0; count < 5; count++) expect((await asPage("GET /tools")).status).toBe(200);
  const { key } = (await asPerson("POST /keys", { name: "script" })).body;
  const statuses = [await asPerson("GET /tools"), await asPerson("GET /tools"), await openFeed()];
  expect(statuses.map(({ status }) => status)).toEqual([200, 429, 200]);

  const asScript = clientOf(app, { authorization: `Bearer ${key}`, "countersign-refresh": "1" });
  for (const answer of [asPage("POST /conversations", {}), asPage("GET /batches/x/export"), asScript("GET /tools")]) {
    expect((await answer).status).toBe(429);
  }
  await asPerson("POST /auth/sign-out");
  for (const feed of [...feeds, statuses[2]]) expect(await feed.text()).toContain("Sign in");
});

test("a page catches up after a restart, and leaves when its session ends", async ({ page, launch }) => {
  const app = await launch(accountsOn);
  await addTeam(app);
  await signInBrowser(page, app);
  const chat = await openChat(page, app);
  await chat.say("What's 15 plus 27?");
  await expect(chat.cards).toContainText("Waiting for you");

  await page.route("**/api/**", (route) => route.abort());
  await app.restart();
  const asMember = await signIn(app, member);
  await asMember(`POST /conversations/${page.url().split("/").at(-1)}/stop`);
  await asMember("POST /conversations", { title: "Made meanwhile" });
  await page.unrouteAll();
  await expect(chat.cards).toContainText("Superseded");
  await expect(sidebarOf(page)).toContainText("Made meanwhile");

  await asMember("POST /me/password", { currentPassword: password, newPassword: "a newer password" });
  await expect(page).toHaveURL(/\/sign-in/);
});

test("an order that was extracted in the chat is shown and copied as corrected", async ({ page, context, app }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const chat = await openChat(page, app);
  await chat.say(orderText);
  await chat.approve("extract_order");
  const id = (await chat.result.getByRole("link").getAttribute("href")).split("=")[1];
  await clientOf(app)(`POST /extractions/${id}/corrections`, { op: "replace", pointer: "/order_id", value: "B-7" });

  for (const reload of [false, true]) {
    if (reload) await page.reload();
    await expect(chat.result).toContainText("With your 1 correction.");
    await chat.button("Copy").click();
    const copied = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
    expect(copied).toMatchObject({ order_id: "B-7" });
    expect(copied).toEqual(await jsonOf(chat.result));
  }
});
