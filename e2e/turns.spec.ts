import { expect, expectAccessible } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";
import { order, orderText } from "./support/sample-order";
import { test as base } from "./support/scripted-app";

const test = base.extend({
  chatWith: ({ page, scripted }, use) =>
    use(async (script) => {
      const app = await scripted(script);
      return { app, chat: await openChat(page, app) };
    }),
});

const never = new Promise(() => {});

test("a reload rejoins a running turn, and Stop ends one", async ({ page, chatWith }) => {
  const hold = Promise.withResolvers();
  const { chat } = await chatWith([
    { text: "Slowly it comes together.", hold: hold.promise },
    { text: "Endless tale", hold: never },
  ]);
  await chat.say("first");
  await expect(chat.main).toContainText("Slowly");
  await page.reload();
  await expect(chat.main).toContainText("Slowly");
  hold.resolve();
  await expect(chat.main.locator(".markdown")).toHaveText("Slowly it comes together.");

  await chat.say("second");
  await expect(chat.main).toContainText("Endless");
  await chat.box.fill("typed too early");
  await chat.box.press("Enter");
  await expect(chat.main.getByRole("alert")).toContainText("still running");
  await chat.button("Stop").click();
  await expect(chat.main).toContainText(/Endless\s*You stopped this turn/);
  await expect(chat.box).toHaveValue("typed too early");
});

test("a wait is in view, a failure is named, and Retry goes on", async ({ chatWith }) => {
  const { chat } = await chatWith([
    { status: 429, headers: { "retry-after": "3" }, body: { error: { message: "Rate limit reached" } } },
    { status: 401, body: { error: { message: "Incorrect API key" } } },
    { text: "Here I am." },
  ]);
  await chat.say("hello");
  await expect(chat.main).toContainText(/Trying again in \d s/);
  await expect(chat.main.getByRole("alert")).toContainText(/key/i);
  await chat.button("Retry").click();
  await expect(chat.main).toContainText("Here I am.");
  await expect(chat.trace).toContainText(/Wait and retry.*Turn failed.*Model request/);
});

test("a turn that a kill cut off keeps its text, and is taken up again in the open page", async ({
  page,
  chatWith,
}) => {
  const { app, chat } = await chatWith([{ text: "Half an answer", hold: never }, { text: "A whole answer." }]);
  await chat.say("hello");
  await expect(chat.main).toContainText("Half");
  // A reload takes longer than the server does to save its first draft.
  await page.reload();
  await expect(chat.main).toContainText("Half");
  await app.restart("SIGKILL");
  await expect(chat.main).toContainText(/Half\s*The server stopped/, { timeout: 40_000 });
  await page.reload();
  await expect(chat.main).toContainText(/Half\s*The server stopped/);
  await expect(chat.trace).toContainText(/Cut off · tokens unknown · cost unknown.*Turn failed/);
  await chat.button("Retry").click();
  await expect(chat.main).toContainText("A whole answer.");
});

test("the trace shows repairs, exact requests and unknown cost; made-up numbers are marked", async ({
  page,
  chatWith,
}) => {
  const { chat } = await chatWith([
    { calls: [{ name: "add", arguments: { a: 15 } }] },
    { calls: [{ name: "add", arguments: { a: "15", b: 27 } }] },
    { text: "It is **42**, or 43 with tax." },
  ]);
  await chat.say("add fifteen and 27");
  await chat.approve("add");
  await expect(chat.main.locator("mark")).toHaveText("43");
  await expect(chat.trace).toContainText("360 tokens · cost unknown");
  await expect(chat.trace).toContainText("Invalid reply, to repair");

  await chat.trace.getByText("Model request").first().click();
  await expect(chat.trace).toContainText("First token");
  await expect(chat.trace.locator("pre")).toHaveText('{"a":"15","b":27}');
  await chat.trace.getByText("Messages sent").click();
  await expect(chat.trace).toContainText(/"role": "system".*add fifteen and 27.*are invalid/s);
  await expectAccessible(page);
  const [download] = await Promise.all([page.waitForEvent("download"), chat.trace.getByText("Export").click()]);
  expect(download.suggestedFilename()).toMatch(/^conversation_\w+\.json$/);
});

test("a model's markup stays text, and loads nothing", async ({ page, chatWith }) => {
  const text =
    '<img src="/loaded-html"> <b>bold</b> ![pixel](/loaded-markdown) [link](javascript:alert(1))\n- [x] task';
  const { chat } = await chatWith([{ text }]);
  const loaded = [];
  page.on("request", (request) => request.url().includes("/loaded-") && loaded.push(request.url()));
  await chat.say("<script>alert(1)</script>");

  await expect(chat.main.locator(".markdown")).toContainText("<b>bold</b> [image: pixel]");
  await expect(chat.main.locator("img, b, [href^=javascript]")).toHaveCount(0);
  expect(loaded).toEqual([]);
  await expectAccessible(page);
});

test("a question card takes a choice as its result", async ({ page, chatWith }) => {
  const question = { question: "Which peso?", choices: ["Mexican", "Chilean"] };
  const { chat, app } = await chatWith([{ calls: [{ name: "ask_user", arguments: question }] }, { text: "Noted." }]);
  await chat.say("pesos");
  await expect(chat.cards).toContainText("Which peso?");
  await expectAccessible(page);
  await chat.button("Chilean").click();
  await expect(chat.main).toContainText("Noted.");
  expect(app.requests[1].messages.at(-1).content).toContain("Chilean");
});

test("a conversation can be given a schema for its final answer", async ({ page, chatWith }) => {
  const { chat } = await chatWith([
    { calls: [{ name: "add", arguments: { a: 15, b: 27 } }] },
    { text: "Done." },
    { text: '{"sum": 42}' },
  ]);
  await chat.button("Options").click();
  await page.getByRole("combobox", { name: "Schema for the final answer" }).selectOption("any");
  await page.keyboard.press("Escape");
  await chat.say("add them");
  await chat.approve("add");
  expect(await jsonOf(chat.result)).toEqual({ sum: 42 });
  await expect(chat.result).toContainText("Not validated: no schema");
});

test("a long message is folded, and a tall card is shown from its top", async ({ page, chatWith }) => {
  await page.setViewportSize({ width: 375, height: 600 });
  const expression = Array(230).fill("1").join(" + ");
  const { chat } = await chatWith([{ calls: [{ name: "calculate", arguments: { expression } }] }, { text: "Summed." }]);
  await chat.say("A line to add up.\n".repeat(100));
  await expect(chat.cards.getByText("Waiting for you")).toBeInViewport({ ratio: 1 });
  await chat.approve("calculate");
  await expect(chat.result).toBeInViewport();

  const heightOfMessage = async () => (await page.locator("[data-message]").boundingBox()).height;
  expect(await heightOfMessage()).toBeLessThan(300);
  await chat.button("Show all").click();
  expect(await heightOfMessage()).toBeGreaterThan(2000);
});

test("a wrong number that is stopped is marked, and the trace has the request and the Stop", async ({
  page,
  chatWith,
}) => {
  const convert = { name: "convert", arguments: { amount: 100, base: "USD", quote: "THB" } };
  const { chat } = await chatWith([{ calls: [convert] }, { text: "9,999 baht", hold: never }]);
  await chat.say("100 USD in baht");
  await chat.approve("convert");
  await expect(chat.main).toContainText("9,999");
  await chat.button("Stop").click();
  await expect(chat.main.locator("mark")).toHaveText("9,999");
  await expect(chat.trace).toContainText(/Stopped · tokens unknown · cost unknown.*You stopped the turn/);
  await expectAccessible(page);
});

test("an order whose model refuses the key is a failed card, and Retry extracts it", async ({ chatWith }) => {
  const { chat } = await chatWith([
    { calls: [{ name: "extract_order", arguments: {} }] },
    { status: 401, body: { error: { message: "Incorrect API key" } } },
    { text: JSON.stringify(order) },
    { text: "Here it is." },
  ]);
  await chat.say(orderText);
  await chat.approve("extract_order");
  await expect(chat.cards).toContainText(/Failed.*did not accept|Failed.*wants an API key/);
  await chat.button("Retry").click();
  await expect(chat.cards.last()).toContainText("Succeeded");
  expect(await jsonOf(chat.result)).toEqual(order);
});

test("with two orders pasted, the card says which it will read", async ({ page, launch }) => {
  const chat = await openChat(page, await launch());
  for (const [index, text] of [orderText, "Order K-8 by Ben Holm: 1x Chair ($90). Total $90."].entries()) {
    await chat.say(text);
    await expect(chat.cards.nth(index)).toContainText(text);
  }
  await chat.say("extract the first order again");
  await expect(chat.cards.nth(2)).toContainText(orderText);
  await chat.approve("extract_order");
  expect(await jsonOf(chat.result)).toEqual(order);
});
