import type { JSONValue, LanguageModelV4Prompt, LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import { describe, expect, test } from "vitest";
import { readConfig } from "@/lib/config";
import { messageOf } from "@/lib/errors";
import { calculatorToolkit } from "@/tools/calculator/calculator-toolkit";
import { currencyToolkit } from "@/tools/currency/currency-toolkit";
import { callTool } from "@/tools/testing/call-tool";
import { weatherToolkit } from "@/tools/weather/weather-toolkit";
import { nextStep } from "./next-step";
import type { Call } from "./read-turns";

const config = readConfig({});
const tools = [currencyToolkit(config), calculatorToolkit, weatherToolkit(config)].flatMap((toolkit) => toolkit.tools);
const now = new Date(2025, 5, 11, 12);

type Decide = (call: Call) => Promise<LanguageModelV4ToolResultOutput>;

async function run({ tool: name, input }: Call): Promise<JSONValue> {
  const tool = tools.find((one) => one.name === name);
  if (!tool) throw new Error(`There is no tool named ${name}.`);
  return (await callTool(tool, input)) as JSONValue;
}

const approve: Decide = (call) =>
  run(call).then(
    (value) => ({ type: "json", value }),
    (error) => ({ type: "error-text", value: messageOf(error) }),
  );

/** A conversation on the sample table. Each reply gives its steps, with parallel calls joined by " & ", and its text. */
function startChat(offered = tools.map(({ name }) => name)) {
  const prompt: LanguageModelV4Prompt = [];
  return async (text: string, decide = approve) => {
    prompt.push({ role: "user", content: [{ type: "text", text }] });
    const steps: string[] = [];
    while (steps.length < 8) {
      const step = nextStep({ prompt, offered: new Set(offered), now });
      if ("text" in step) return { steps, text: step.text };
      steps.push(step.calls.map(({ tool, input }) => [tool, ...Object.values(input)].join(" ")).join(" & "));
      for (const call of step.calls) {
        const named = { toolCallId: String(prompt.length), toolName: call.tool };
        prompt.push({ role: "assistant", content: [{ type: "tool-call", ...named, input: call.input }] });
        prompt.push({ role: "tool", content: [{ type: "tool-result", ...named, output: await decide(call) }] });
      }
    }
    throw new Error(`The turn never ended: ${steps.join("; ")}`);
  };
}

test.each([
  ["Convert 100 USD to THB", ["convert 100 USD THB"], "3,500 THB"],
  ["Convert 250 baht to euros", ["resolve_currency baht", "convert 250 THB EUR"], "6.25 EUR"],
  ["Convert 5 XQZ to USD", ["list_supported"], "Which do you mean?"],
  ["Convert 5 USD to JPY", ["convert 5 USD JPY"], "No rate for USD->JPY"],
  ["What's 15 plus 27?", ["add 15 27"], "**42**"],
  ["What's 999999999999999 plus 0.01?", ["add 999999999999999 0.01"], "is **999999999999999.01**"],
  ["What is 2 ^ 64?", ["calculate 2 ^ 64"], "is **18446744073709551616**"],
  ["What is 2 ^ 64 / 3?", ["calculate 2 ^ 64 / 3"], "is about **"],
  ["Calculate the area of a circle with radius 5", ["area_circle 5"], "78.54"],
  [
    "What is (25 + 17), then use the result as radius to compute circle area.",
    ["add 25 17", "area_circle 42"],
    "5541.77",
  ],
  ["What’s the weather in Chiang Mai in fahrenheit?", ["get_weather Chiang Mai fahrenheit"], "82 °F"],
  ["10 USD to THB and EUR", ["convert 10 USD THB & convert 10 USD EUR"], "9.20 EUR"],
  ["What's 2 + 3, and the weather in Oslo?", ["add 2 3 & get_weather Oslo"], "28 °C"],
  ["10 USD to THB, then convert that to EUR", ["convert 10 USD THB", "convert 350 THB EUR"], "8.75 EUR"],
  ["15% of 80 dollars in euros", ["calculate 15 / 100 * 80", "convert 12 USD EUR"], "11.04 EUR"],
  ["what is 1 / 0, then double it", ["calculate 1 / 0"], "no result to go on from"],
  ["what's 2 + 2 and book me a flight", ["add 2 2"], "did not understand the rest"],
  ["Who painted the Mona Lisa?", [], "I did not understand that"],
])("%s", async (message, steps, said) => {
  expect(await startChat()(message)).toEqual({ steps, text: expect.stringContaining(said) });
});

describe("a second message", () => {
  test.each([
    ["10 USD to THB", "and in yen?", "convert 10 USD JPY"],
    ["10 USD to THB", "what about 200?", "convert 200 USD THB"],
    ["10 USD to THB", "and 5 euros?", "convert 5 EUR THB"],
    ["10 USD to THB", "and back", "convert 350 THB USD"],
    ["10 USD to THB", "the other way round", "convert 10 THB USD"],
    ["10 USD to THB", "convert that to euros", "convert 350 THB EUR"],
    ["10 USD to THB", "and in euros and yen", "convert 10 USD EUR & convert 10 USD JPY"],
    ["10 USD to THB", "and yesterday?", "convert 10 USD THB 2025-06-10"],
    ["10 USD to THB", "what's the rate?", "convert 1 USD THB"],
    ["10 USD to JPY", "try again", "convert 10 USD JPY"],
    ["what's the exchange rate for euros", "dollars", "convert 1 EUR USD"],
    ["10 USD to JPY", "try euros instead", "convert 10 USD EUR"],
    ["Convert 5 XQZ to USD", "EUR", "convert 5 EUR USD"],
    ["40 pesos in dollars", "the Chilean one", "convert 40 CLP USD"],
    ["40 dollars in krona", "the second", "convert 40 USD ISK"],
    ["convert 40 dollars", "euros please", "convert 40 USD EUR"],
    ["change some dollars into euros", "three hundred", "convert 300 USD EUR"],
    ["1.500 euros to USD", "1500", "convert 1500 EUR USD"],
    ["9 USD to EUR last month", "2 May 2025", "convert 9 USD EUR 2025-05-02"],
    ["9 USD to EUR next week", "yes", "convert 9 USD EUR"],
    ["6 times 7", "divide that by 4", "calculate 42 / 4"],
    ["area of a circle", "3", "area_circle 3"],
    ["weather in Lima in fahrenheit", "and in Paris?", "get_weather Paris fahrenheit"],
    ["what's the weather like?", "Porto", "get_weather Porto"],
  ])("%s | %s", async (first, second, step) => {
    const say = startChat();
    await say(first);
    expect((await say(second)).steps).toEqual([step]);
  });
});

test.each([
  ["can you help me?", /^I am the offline engine/],
  ["great, thanks, that's all", /^You're welcome/],
  ["bye!", /^Goodbye/],
  ["that's not what I meant", /Tell me what to change/],
])("small talk: %s", async (message, reply) => {
  expect(await startChat()(message)).toEqual({ steps: [], text: expect.stringMatching(reply) });
});

test("a question stays open through an aside, until it is dropped", async () => {
  const say = startChat();
  await say("40 pesos in dollars");
  expect((await say("huh?")).text).toContain("Answer my question above");
  await say("help");
  expect((await say("Chilean")).steps).toEqual(["convert 40 CLP USD"]);

  await say("area of a circle");
  await say("never mind");
  expect((await say("huh?")).text).not.toContain("my question");
});

test("an edit is reported, and what follows builds on it", async () => {
  const say = startChat();
  const input = { amount: 20, base: "USD", quote: "EUR" };
  const edited = await say("10 USD to THB", async ({ tool }) => ({
    type: "json",
    value: {
      note: "The user edited the arguments before approving.",
      arguments: input,
      result: await run({ tool, input }),
    },
  }));
  expect(edited).toEqual({
    steps: ["convert 10 USD THB"],
    text: expect.stringMatching(/edited.*20 USD is \*\*18.40 EUR/),
  });
  expect((await say("and in THB?")).steps).toEqual(["convert 20 USD THB"]);
});

test.each(["10 USD to THB", "10 baht to USD", "add 1 and 2, then square it"])(
  "a rejection ends “%s”",
  async (message) => {
    const { steps, text } = await startChat()(message, async () => ({ type: "execution-denied" }));
    expect(steps).toHaveLength(1);
    expect(text).toContain("You rejected the call");
  },
);

test("only the tools on offer are called", async () => {
  const say = startChat(["convert", "calculate"]);
  expect(await say("weather in Oslo")).toEqual({
    steps: [],
    text: expect.stringContaining("`get_weather` tool is not available"),
  });
  expect((await say("40 baht in euros")).steps).toEqual(["convert 40 THB EUR"]);
  expect((await say("1 + 2")).steps).toEqual(["calculate 1 + 2"]);
});

test("a pasted order is extracted, and its total can be converted", async () => {
  const say = startChat(["extract_order", "convert"]);
  const value = { status: "needs_review", data: { total: 12, currency: "USD" }, problems: [{ message: "[Look](x)" }] };
  expect(await say("Order B-7: 3x Candle ($4 each). Total $12.", async () => ({ type: "json", value }))).toEqual({
    steps: ["extract_order"],
    text: expect.stringContaining("needs your review:\n- \\[Look\\](x)."),
  });
  expect((await say("convert the total to euros")).steps).toEqual(["convert 12 USD EUR"]);
});

test.each([
  [undefined, "It passed every check."],
  [["/customer/name"], "The checks found no problem, but one value is unconfirmed."],
  [["/customer/name", "/order_id"], "The checks found no problem, but some values are unconfirmed."],
])("a valid order with %j unconfirmed is described as it is", async (unconfirmed, verdict) => {
  const say = startChat(["extract_order"]);
  const value = { status: "valid", data: { total: 12, currency: "USD" }, problems: [], unconfirmed };
  const { text } = await say("Order B-7: 3x Candle ($4 each). Total $12.", async () => ({ type: "json", value }));
  expect(text).toContain(verdict);
});
