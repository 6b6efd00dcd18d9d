import { expect } from "./support/app";
import { jsonOf, openChat } from "./support/chat-page";
import { order, orderText } from "./support/sample-order";
import { test } from "./support/scripted-app";

// `says` is what the offline engine must say, and what the scripted model is told to.
const examples = [
  {
    text: "Convert 100 USD to THB",
    calls: [["convert", { amount: 100, base: "USD", quote: "THB" }]],
    says: "3,500",
    json: { rate: 35, converted: 3500 },
  },
  {
    text: "Convert 250 baht to euros",
    calls: [
      ["resolve_currency", { name_or_code: "baht" }],
      ["convert", { amount: 250, base: "THB", quote: "EUR" }],
    ],
    says: "6.25",
    json: { rate: 0.025, converted: 6.25 },
  },
  { text: "Convert 5 XQZ to USD", calls: [["list_supported", {}]], says: "Which" },
  { text: "What's 15 plus 27?", calls: [["add", { a: 15, b: 27 }]], says: "42", json: { result: 42 } },
  {
    text: "Calculate the area of a circle with radius 5",
    calls: [["area_circle", { radius: 5 }]],
    says: "78.54",
    json: { result: expect.closeTo(78.54) },
  },
  {
    text: "What is (25 + 17), then use the result as radius to compute circle area.",
    calls: [
      ["add", { a: 25, b: 17 }],
      ["area_circle", { radius: 42 }],
    ],
    says: "5541.77",
    json: { result: expect.closeTo(5541.77) },
  },
  {
    text: "What’s the weather in Chiang Mai in fahrenheit?",
    calls: [["get_weather", { city: "Chiang Mai", unit: "fahrenheit" }]],
    says: "82",
    json: { city: "Chiang Mai", temperature: 82 },
  },
  { text: orderText, calls: [["extract_order", {}]], says: "A-1029", json: order },
  {
    text: "Convert 5 USD to JPY",
    calls: [["convert", { amount: 5, base: "USD", quote: "JPY" }]],
    says: "No rate for USD->JPY",
    fails: true,
  },
];

function script({ messages, response_format }) {
  if (response_format) return { text: JSON.stringify(order) };
  const asked = messages.findLastIndex(({ role }) => role === "user");
  const { calls, says } = examples.find(({ text }) => text === messages[asked].content);
  const next = calls[messages.slice(asked).filter(({ role }) => role === "tool").length];
  return next ? { calls: [{ name: next[0], arguments: next[1] }] } : { text: says };
}

async function play(page, chat, { text, calls, says, json, fails }) {
  const before = await chat.cards.count();
  await chat.say(text);
  for (const [index, [tool, input]] of calls.entries()) {
    const card = chat.cards.nth(before + index);
    await expect(card).toContainText(tool);
    for (const value of Object.values(input)) await expect(card).toContainText(String(value));
    await chat.button("Approve", card).click();
    await expect(card).toContainText(fails ? "Failed" : "Succeeded");
  }
  await expect(page.getByRole("status")).toHaveText("The turn has ended.");
  await expect(chat.cards).toHaveCount(before + calls.length);
  await expect(chat.main.locator(".markdown").last()).toContainText(says);
  await expect(chat.main).not.toContainText("Unverified");
  if (fails) await expect(chat.cards.last()).toContainText(says);
  if (!json) return;
  await expect(chat.result).toContainText("Schema validated by Zod");
  expect([await jsonOf(chat.result)].flat().at(-1)).toMatchObject(json);
}

for (const engine of ["the offline engine", "a scripted model"]) {
  test(`each example gives its outcome on ${engine}`, async ({ page, launch, scripted }) => {
    test.slow();
    const isScripted = engine === "a scripted model";
    const app = await (isScripted ? scripted(script) : launch());
    let chat;
    for (const example of examples) {
      chat = await openChat(page, app);
      await test.step(example.text, () => play(page, chat, example));
    }
    await test.step("the chat goes on after a failed call", () => play(page, chat, examples[0]));
    if (isScripted) expect(app.requests.length).toBeGreaterThan(examples.length);
  });
}
