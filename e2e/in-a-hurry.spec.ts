// What runs is what the person meant, however fast their hands are or however slow their connection is.
import { startOutsideTool } from "@/testing/start-outside-tool";
import { expect } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";
import { test } from "./support/scripted-app";

const never = new Promise(() => {});
const adding = (a, b) => ({ calls: [{ name: "add", arguments: { a, b } }] });
const apiOf = (page) => page.url().replace("/c/", "/api/conversations/");
const storedOf = async (page) => (await page.request.get(apiOf(page))).json();
const statesOf = async (page) => (await storedOf(page)).calls.map(({ state }) => state);

async function centreOf(control) {
  await expect(control).toBeEnabled();
  const { x, y, width, height } = await control.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The page's timers stand still from here on, so a busy machine cannot stretch a double click into two single ones. */
async function holdTheMoment(page) {
  await page.evaluate(() => {
    const real = window.setTimeout;
    const held = [];
    window.setTimeout = (act, ms) => (ms >= 500 && ms < 1000 ? held.push(act) && 0 : real(act, ms));
    window.letTheMomentPass = () => {
      window.setTimeout = real;
      for (const act of held) act();
    };
  });
  return () => page.evaluate(() => window.letTheMomentPass());
}

async function allowEverywhere(page, app, tool, input) {
  const { id, calls } = await (await page.request.post(`${app.url}/api/tools/${tool}/try`, { data: { input } })).json();
  const data = { decision: "approve", always: "everywhere" };
  await page.request.post(`${app.url}/api/conversations/${id}/calls/${calls[0].id}/decision`, { data });
}

test("Stop is sent at once while the model is silent, and its allowed call never runs", async ({ page, scripted }) => {
  const silence = Promise.withResolvers();
  const app = await scripted(() => silence.promise);
  await allowEverywhere(page, app, "add", { a: 0, b: 0 });
  const chat = await openChat(page, app);
  await chat.say("Add 1 and 2");
  await chat.button("Stop").click();
  await expect(chat.main).toContainText("You stopped this turn", { timeout: 10_000 });
  silence.resolve(adding(1, 2));
  await page.reload();
  await expect(chat.main).toContainText("You stopped this turn");
  expect(await statesOf(page)).toEqual([]);
});

for (const [device, options, press] of [
  ["click", {}, (page, x, y) => page.mouse.click(x, y)],
  ["tap", { hasTouch: true }, (page, x, y) => page.touchscreen.tap(x, y)],
]) {
  test.describe(`a double ${device}`, () => {
    test.use({ ...options, viewport: { width: 800, height: 420 } });

    test("on Approve leaves the next card waiting", async ({ page, scripted }) => {
      const chat = await openChat(page, await scripted([adding(1, 2), adding(3, 4), { text: "Done." }]));
      await chat.say("A line, so that the chat scrolls.\n".repeat(12));
      await expect(chat.cards).toBeFocused();
      const point = await centreOf(chat.button("Approve"));
      const letPass = await holdTheMoment(page);
      await press(page, ...point);
      const next = chat.button("Approve", chat.cards.nth(1));
      await expect(next).toHaveAttribute("aria-disabled", "true");
      await expect(next).toHaveCSS("opacity", "1");
      await press(page, ...point);
      await letPass();
      await expect(next).toBeEnabled();
      expect(await statesOf(page)).toEqual(["succeeded", "proposed"]);

      await press(page, ...point);
      await expect(chat.main).toContainText("Done.");
    });

    test("on Send does not stop the turn", async ({ page, scripted }) => {
      const chat = await openChat(page, await scripted([{ text: "Endless tale", hold: never }]));
      await chat.box.fill("Tell a story");
      const point = await centreOf(chat.button("Send"));
      const letPass = await holdTheMoment(page);
      await press(page, ...point);
      await expect(chat.button("Stop")).toBeDisabled();
      await press(page, ...point);
      await letPass();
      await expect(chat.main).toContainText("Endless");
      expect((await storedOf(page)).status).toBe("running");
      await chat.button("Stop").click();
      await expect(chat.main).toContainText("You stopped this turn");
    });

    test("on Revoke takes one permission", async ({ page, launch }) => {
      const app = await launch();
      await allowEverywhere(page, app, "add", { a: 1, b: 2 });
      await allowEverywhere(page, app, "area_circle", { radius: 1 });
      await page.goto(`${app.url}/tools`);
      const revoke = page.getByRole("button", { name: /^Revoke/ });
      const point = await centreOf(revoke.first());
      const letPass = await holdTheMoment(page);
      await press(page, ...point);
      await expect(revoke).toHaveCount(1);
      await expect(revoke).toHaveAttribute("aria-disabled", "true");
      await press(page, ...point);
      await letPass();
      await expect(revoke).toBeEnabled();
      expect((await (await page.request.get(`${app.url}/api/permissions`)).json()).permissions).toHaveLength(1);
    });
  });
}

test("a held or doubled Enter acts once", async ({ page, app }) => {
  // Every press then falls within the same moment, however busy the machine is.
  await page.addInitScript(() => Object.defineProperty(KeyboardEvent.prototype, "timeStamp", { value: 0 }));
  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB, JPY and EUR");
  await expect(chat.cards.first()).toBeFocused();
  await page.keyboard.press("Control+Enter");
  await expect(chat.cards.nth(1)).toBeFocused();
  await page.keyboard.press("Control+Enter");

  for (const [opener, card] of [
    ["Edit", chat.cards.nth(1)],
    ["Add a reason", chat.cards.nth(2)],
  ]) {
    await chat.button(opener, card).focus();
    await page.keyboard.down("Enter");
    await expect(card.locator("input, textarea").first()).toBeFocused();
    await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await page.keyboard.press("Enter");
  }
  await expect(chat.cards.first()).toContainText("Succeeded");
  expect(await statesOf(page)).toEqual(["succeeded", "proposed", "proposed"]);
});

test("Approve all leaves a card with a typed reason, and goes on past one that was decided elsewhere", async ({
  page,
  scripted,
}) => {
  const calls = [1, 2, 3].flatMap((a) => adding(a, 10).calls);
  const chat = await openChat(page, await scripted([{ calls }, { text: "Done." }]));
  await chat.say("Three sums");
  await chat.button("Add a reason", chat.cards.nth(1)).click();
  await page.getByRole("textbox", { name: "Reason" }).fill("Not this one");
  const first = `${apiOf(page)}/calls/${(await storedOf(page)).calls[0].id}/decision`;
  await page.route(first, async (route) => {
    await page.request.post(first, { data: { decision: "reject" } });
    await route.continue();
  });

  await chat.button("Approve all").click();
  await expect(chat.cards.nth(2)).toContainText("Succeeded");
  await expect(chat.cards.first().getByRole("alert")).toContainText("Already rejected elsewhere");
  await expect(chat.main).toContainText("Approve all left 1 card");
  expect(await statesOf(page)).toEqual(["rejected", "proposed", "succeeded"]);
  await chat.button("Reject").click();
  await expect(chat.cards.nth(1)).toContainText("Rejected: Not this one");
  await expect(chat.cards.nth(1).getByRole("alert")).toHaveCount(0);
});

test("Cancel stops a tool that is being tried, and the page stays where it is", async ({ page, launch }) => {
  const gates = { first: undefined, slow: never, last: Promise.withResolvers() };
  const tool = await startOutsideTool((ticket) => gates[ticket]?.promise ?? gates[ticket]);
  const app = await launch(tool.env);
  await allowEverywhere(page, app, "pay", { ticket: "first" });
  await page.goto(`${app.url}/tools`);
  async function tryWith(ticket) {
    await page.getByRole("button", { name: "Try it: pay" }).click();
    await page.getByRole("dialog").getByLabel("ticket").fill(ticket);
    await page.getByRole("button", { name: "Propose call" }).click();
    await expect.poll(() => tool.runs.at(-1)).toBe(ticket);
  }

  await tryWith("slow");
  await page.getByRole("button", { name: "Cancel" }).click();
  const get = async (path) => (await page.request.get(`${app.url}/api/conversations${path}`)).json();
  const [{ id }] = (await get("")).conversations;
  await expect.poll(() => get(`/${id}`)).toMatchObject({ calls: [{ state: "interrupted" }] });
  await expect(page).toHaveURL(`${app.url}/tools`);

  await tryWith("last");
  gates.last.resolve();
  await expect(page.getByRole("article")).toContainText(/Succeeded.*last/);
  tool.close();
});

for (const toolsIsSlowToo of [false, true]) {
  test(`a slow first message does not take back a click on Tools${toolsIsSlowToo ? ", still loading" : ""}`, async ({
    page,
    launch,
  }) => {
    const app = await launch();
    const chat = await openChat(page, app);
    const [message, tools] = [Promise.withResolvers(), Promise.withResolvers()];
    await page.route("**/messages", (route) => message.promise.then(() => route.continue()));
    await page.route(`${app.url}/tools?*`, (route) => tools.promise.then(() => route.continue()));
    await chat.box.fill("What's 15 plus 27?");
    await chat.box.press("Enter");
    await page.getByRole("link", { name: "Tools" }).click();
    if (!toolsIsSlowToo) {
      tools.resolve();
      await expect(chat.main).toContainText("Toolkits");
    }
    message.resolve();
    await expect(page.getByRole("img", { name: "Waiting for you" })).toBeVisible();
    tools.resolve();
    await expect(chat.main).toContainText("Toolkits");
    await expect(page).toHaveURL(`${app.url}/tools`);
  });
}

test("a reload keeps the chosen model and data, a half-typed edit and a reason", async ({ page, scripted }) => {
  const chat = await openChat(page, await scripted([], { TOOL_DATA: "snapshot" }));
  const model = page.getByRole("combobox", { name: "Model" });
  await model.selectOption("offline");
  await chat.button("Sample table").click();
  await page.reload();
  await expect(model).toHaveValue("offline");
  await expect(chat.button("Sample table")).toHaveAttribute("aria-pressed", "true");

  await chat.say("Convert 100 USD to THB and EUR");
  await chat.button("Add a reason", chat.cards.last()).click();
  await page.getByRole("textbox", { name: "Reason" }).fill("Half a reas");
  await chat.button("Edit", chat.cards.first()).click();
  const amount = chat.cards.first().getByLabel("amount");
  await amount.fill("250");
  await page.reload();
  await expect(amount).toHaveValue("250");
  await expect(page.getByRole("textbox", { name: "Reason" })).toHaveValue("Half a reas");

  await chat.button("Approve", chat.cards.first()).click();
  await chat.button("Reject", chat.cards.last()).click();
  expect(await jsonOf(chat.result)).toMatchObject({ amount: 250, converted: 8750 });
  await expect(chat.main.getByRole("alert")).toHaveCount(0);
});
