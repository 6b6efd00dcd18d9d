import { expect, test } from "vitest";
import { setUpModel } from "../testing/set-up-model";
import { streamed } from "../testing/start-provider";
import { chatEvents } from "../testing/wires";

const tools = [{ type: "function" as const, name: "add", inputSchema: { properties: { note: { type: "string" } } } }];
const call = '{"name": "add", "arguments": {"a": 1}}';

async function replyTo(text: string) {
  const { ask, shown } = await setUpModel({ responses: [streamed(chatEvents({ text: [...text] }))] });
  return { ...(await ask({ tools })), shown };
}

test.each([
  [call, 1],
  [`\`\`\`json\n${call}\n\`\`\``, 1],
  ['<|python_tag|>{"name": "add", "parameters": {"a": 1}}', 1],
  [`<think>Hmm</think><tool_call>\n${call}\n</tool_call>\n<tool_call>${call}</tool_call>`, 2],
  [`[TOOL_CALLS][${call}, ${call}]`, 2],
])("%j is read as calls, and never shown as text", async (text, count) => {
  const { parts, finish, shown } = await replyTo(text);
  expect(parts.filter(({ type }) => type !== "reasoning")).toMatchObject(
    Array(count).fill({ tool: "add", rawArguments: '{"a":1}' }),
  );
  expect({ finish, shown }).toEqual({ finish: "tool_calls", shown: [] });
});

test.each([`You could send ${call}`, '{"name": "remove", "arguments": {}}', '{"name": "add"}', `[${call}, 1]`])(
  "%j stays text",
  async (text) => {
    expect(await replyTo(text)).toMatchObject({ finish: "stop", parts: [{ type: "text", text }] });
  },
);

test.each([
  "<function=add><parameter=a>4</parameter></function>",
  "<tool_call>\n<function=add>\n<parameter=a>\n4\n</parameter>\n</function>\n</tool_call>",
  "<function=add><parameter=a>4</parameter>",
  '<function=add>{"a":4}</function>',
  '<function_calls>\n<invoke name="add">\n<parameter name="a">4</parameter>\n</invoke>\n</function_calls>',
  "<tool_call>add\n<arg_key>a</arg_key>\n<arg_value>4</arg_value>\n</tool_call>",
  '[TOOL_CALLS]add[ARGS]{"a":4}',
  "```xml\n<function=add><parameter=a>4</parameter></function>\n```",
])("%j is read as a call", async (text) => {
  expect(await replyTo(text)).toMatchObject({ parts: [{ tool: "add", rawArguments: '{"a":4}' }], shown: [] });
});

test("words before the markup are kept, and only they are streamed", async () => {
  const words = "As 1 < 2 [sic], I will add.\n";
  const { parts, shown } = await replyTo(
    `${words}${"<function=add><parameter=a>4</parameter></function>\n".repeat(2)}`,
  );
  expect(parts).toMatchObject([{ text: words }, { tool: "add" }, { tool: "add" }]);
  expect(shown.join("")).toBe(words);
});

test.each([
  ["<function=add><parameter=note>007</parameter></function>", '{"note":"007"}'],
  ["<function=add><parameter=note>\n 12\nlines \n</parameter></function>", '{"note":" 12\\nlines "}'],
  ["<function=add><parameter=a>7203948571029384757</parameter></function>", '{"a":7203948571029384757}'],
  ['{"name": "add", "arguments": {"a": [7203948571029384757, "b, c"]}}', '{"a":[7203948571029384757,"b, c"]}'],
])("the values of %j are not changed", async (text, rawArguments) => {
  expect((await replyTo(text)).parts).toMatchObject([{ rawArguments }]);
});

test.each([
  "<function=add><parameter=a>4",
  "<tool_call>add(a=4)</tool_call>",
  `<tool_call>${call}</tool_call> Done`,
  "Sure. <｜tool▁calls▁begin｜><｜tool▁call▁begin｜>add<｜tool▁sep｜>{}",
])("%j is sent back for repair", async (text) => {
  expect(await replyTo(text)).toMatchObject({ finish: "malformed" });
});

test.each(["Qwen writes `<function=add>` for a call.", "The tag <tool_call> opens a call."])(
  "%j only talks of calls",
  async (text) => {
    expect(await replyTo(text)).toMatchObject({ finish: "stop", parts: [{ text }] });
  },
);
