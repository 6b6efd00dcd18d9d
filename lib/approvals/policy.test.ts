import { expect, test } from "vitest";
import { z } from "zod";
import { makeTool } from "@/lib/toolkit/testing/make-tool";
import { createToolbox } from "@/lib/toolkit/toolbox";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { judge } from "./policy";

/** The model pays whatever amount the message names, and then says so. */
async function startPayer({ policies = [], overrides } = {}) {
  const { tool, runs } = recordingTool(overrides);
  const script = ({ messages }) => {
    const { role, content } = messages.at(-1);
    return role === "user" ? calling("pay", { amount: Number(content) }) : { text: "Done." };
  };
  const chat = await startAgent({ tools: [tool], script, file: { policies } });
  const stateAfter = async (amount, id) => (await chat.say(String(amount), id)).calls.at(-1).state;
  return { chat, runs, stateAfter };
}

const allowSmall = { effect: "allow", tool: "pay", when: { amount: { max: 1000 } } };
const denyHuge = { effect: "deny", toolkit: "test", when: { amount: { min: 5000 } }, name: "No huge payments" };

test("a condition on the arguments decides between running and asking, and the trace names the rule", async () => {
  const { chat, stateAfter } = await startPayer({ policies: [allowSmall] });
  expect(await stateAfter(1000)).toBe("succeeded");
  expect(await stateAfter(1000.01)).toBe("proposed");
  expect(await chat.events("decision")).toMatchObject([{ decision: "approve", rule: "allow pay when amount ≤ 1000" }]);
});

test("deny wins over allow, and ask over allow, in any order", async () => {
  const askMiddling = { effect: "ask", tool: "p*", when: { amount: { min: 100 } } };
  const { chat, runs, stateAfter } = await startPayer({
    policies: [{ effect: "allow", tool: "*" }, askMiddling, denyHuge],
  });
  expect(await stateAfter(9000)).toBe("rejected");
  expect(chat.toolResults()).toEqual([expect.stringContaining("No huge payments")]);
  expect(await stateAfter(200)).toBe("proposed");
  expect(await stateAfter(2)).toBe("succeeded");
  expect(runs).toEqual([{ amount: 2 }]);
});

test("an edit is judged again", async () => {
  const { chat, runs } = await startPayer({ policies: [denyHuge] });
  const [call] = (await chat.say("10")).calls;
  await expect(chat.approve(call, { input: { amount: 6000 }, always: "everywhere" })).rejects.toThrow(
    "No huge payments",
  );
  expect(runs).toEqual([]);
  expect(await chat.agent.permissions.list()).toEqual([]);
});

test.each([
  ["conversation", "proposed"],
  ["everywhere", "succeeded"],
])("always allowing in %s leaves another conversation's call %s", async (always, elsewhere) => {
  const { chat, stateAfter } = await startPayer({ policies: [denyHuge] });
  await chat.approve((await chat.say("1")).calls[0], { always });
  expect(await stateAfter(2)).toBe("succeeded");
  expect(await stateAfter(9000)).toBe("rejected");
  expect(await stateAfter(3, (await chat.agent.create()).id)).toBe(elsewhere);

  const [permission] = await chat.agent.permissions.list();
  await chat.agent.permissions.revoke(permission.id);
  expect(await stateAfter(4)).toBe("proposed");
});

test("a standing permission outlives a restart, and lapses when the tool changes", async () => {
  const { chat, stateAfter } = await startPayer();
  await chat.approve((await chat.say("1")).calls[0], { always: "everywhere" });
  await chat.restart();
  expect(await stateAfter(2)).toBe("succeeded");

  await chat.restart([recordingTool({ description: "Pays an amount, twice." }).tool]);
  expect(await stateAfter(3)).toBe("proposed");
});

test("neither a read-only hint nor an allowed question is approved by itself", async () => {
  const hinted = await startPayer({ overrides: { claimsReadOnly: true } });
  expect(await hinted.stateAfter(1)).toBe("proposed");

  const question = () => ({ text: "Sure?", choices: [] });
  const asking = await startPayer({ policies: [allowSmall], overrides: { question } });
  expect(await asking.stateAfter(1)).toBe("proposed");
});

test.each([
  [false, ["failed", "proposed"]],
  [true, Array(8).fill("failed")],
])("after a timeout, an allow rule repeats a call only if its tool is idempotent (%s)", async (idempotent, states) => {
  const { tool } = recordingTool({ idempotent, timeoutMs: 5, run: () => new Promise(() => {}) });
  const chat = await startAgent({
    tools: [tool],
    script: () => calling("pay", { amount: 1 }),
    file: { policies: [allowSmall] },
  });
  expect((await chat.say("pay")).calls.map(({ state }) => state)).toEqual(states);
});

test("a tool that is switched off while the model answers is not run by an allow rule", async () => {
  const { tool, runs } = recordingTool();
  async function script() {
    await chat.agent.update(chat.id, { switches: { tools: { pay: false } } });
    return calling("pay", { amount: 1 });
  }
  const chat = await startAgent({ tools: [tool], script, file: { policies: [allowSmall] } });
  expect((await chat.say("pay")).status).toBe("awaiting_approval");
  expect(runs).toEqual([]);
});

test.each([
  [{ name: "Eve" }, "rejected"],
  [{ name: ["Eve"] }, "rejected"],
  [[{ name: "Eve" }], "rejected"],
  [{ name: "Ada" }, "succeeded"],
])("a deny rule is not got round by a list: paying %j is %s", async (to, state) => {
  const { tool } = recordingTool({ input: z.object({ amount: z.number(), to: z.unknown() }) });
  const policies = [allowSmall, { effect: "deny", tool: "pay", when: { "to.name": { oneOf: ["Eve"] } } }];
  const chat = await startAgent({
    tools: [tool],
    script: [calling("pay", { amount: 1, to }), { text: "." }],
    file: { policies },
  });
  expect((await chat.say("pay")).calls[0].state).toBe(state);
});

test("no standing permission is given from a card whose tool has since changed", async () => {
  const { chat } = await startPayer();
  const [call] = (await chat.say("1")).calls;
  await chat.restart([recordingTool({ description: "Pays an amount, twice." }).tool]);
  await expect(chat.approve(call, { always: "everywhere" })).rejects.toThrow("has changed");
});

test("a deny rule sees defaults and normalised values, even beside an argument that is transformed", async () => {
  const { tool, runs } = recordingTool({
    input: z.object({
      amount: z.number().transform((dollars) => dollars * 100),
      currency: z.string().toUpperCase(),
      speed: z.enum(["slow", "instant"]).default("instant"),
    }),
  });
  const when = { currency: { equals: "USD" }, speed: { equals: "instant" } };
  const chat = await startAgent({
    tools: [tool],
    script: [calling("pay", { amount: 1, currency: "usd" }), { text: "." }],
    file: { policies: [allowSmall, { effect: "deny", tool: "pay", when }] },
  });
  const [call] = (await chat.say("pay")).calls;
  expect(runs).toEqual([]);
  expect(call).toMatchObject({ state: "rejected", input: { amount: 1, currency: "USD", speed: "instant" } });
});

test.each([
  ["files.read", ""],
  ["files_read", ""],
  ["my_files_read", "my_"],
])("a tool that a clash has renamed is held back, but not let through, by the name %s", (name, prefix) => {
  const server = (name) => ({ name, description: "", source: "MCP", prefix, tools: [makeTool("files.read")] });
  const [tool] = createToolbox([server("a"), server("b")]).all();
  const verdict = (effect) => judge({ tool, input: {}, policy: [{ effect, tool: name }] }).effect;
  expect([tool.name, verdict("deny"), verdict("allow")]).toEqual([`a_${prefix}files_read`, "deny", "ask"]);
});
