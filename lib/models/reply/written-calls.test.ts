import { expect, test } from "vitest";
import { setUpModel } from "../testing/set-up-model";
import { streamed } from "../testing/start-provider";
import { chatEvents } from "../testing/wires";

const tools = [{ type: "function" as const, name: "add", inputSchema: {} }];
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
