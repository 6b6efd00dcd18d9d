import { expect, test } from "vitest";
import { z } from "zod";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";

const input = z.object({
  amount: z.number().describe("The amount, in the account's currency."),
  memo: z.string().optional().describe("Shown on the statement."),
  speed: z.enum(["standard", "instant"]).optional().describe("Instant transfers carry a fee."),
});
const accounts = (count) =>
  Array.from({ length: count }, (_, index) => {
    const description = `Pays from account ${index}. The payment is final once the bank has accepted it.`;
    return recordingTool({ name: `pay_${index}`, description, input }).tool;
  });
const offered = ({ tools }) => tools.map((tool) => tool.function.name);

test("with many tools the model sees a catalogue, and the schemas of those that it picks", async () => {
  const script = [calling("load_tools", { names: ["pay_7"] }), calling("pay_7", { amount: 1 })];
  const chat = await startAgent({ tools: accounts(100), script });

  expect((await chat.say("pay")).calls).toMatchObject([{ tool: "pay_7", state: "proposed" }]);
  expect(chat.requests.map(offered)).toEqual([["load_tools"], ["pay_7", "load_tools"]]);
  const catalogue = chat.requests[0].tools[0].function.description;
  expect(catalogue).toContain("pay_99: Pays from account 99.");
  expect(catalogue).not.toContain("final");
});

test("a call made without picking is repaired with the schema in view", async () => {
  const chat = await startAgent({
    tools: accounts(40),
    script: [calling("pay_3", {}), calling("pay_3", { amount: 1 })],
  });
  expect((await chat.say("pay")).calls).toHaveLength(1);
  expect(offered(chat.requests[1])).toContain("pay_3");
});

test("thirty tools are all given in full, and thirty-one are not", async () => {
  const chat = await startAgent({ script: () => ({ text: "Hi." }) });
  const builtIn = chat.runtime.toolbox.switchedOn({}).length;
  for (const count of [30, 31]) {
    await chat.restart(accounts(count - builtIn));
    await chat.say("hi");
  }
  expect(chat.requests.map(({ tools }) => tools.length)).toEqual([30, 1]);
});

test("the offline engine still converts when there are many tools", async () => {
  const chat = await startAgent({ tools: accounts(40), options: { model: "offline" } });
  expect((await chat.say("Convert 100 USD to THB")).calls).toMatchObject([{ tool: "convert" }]);
});
