import { describeIssues } from "@/lib/errors";
import type { Tool, ToolContext } from "@/lib/toolkit/tool";

/** Runs a tool as an approved call would: its input and output are both checked. */
export async function callTool(tool: Tool, input: unknown, conversation: Partial<ToolContext["conversation"]> = {}) {
  const checked = tool.input.validate(input);
  if (!checked.ok) throw new Error(describeIssues(checked.issues));
  const output = tool.output?.validate(
    await tool.run(checked.value, {
      callId: "call_test",
      signal: new AbortController().signal,
      progress() {},
      state: undefined,
      settings: {},
      conversation: {
        id: "conv_test",
        owner: "local",
        model: "offline",
        toolData: "sample",
        userMessages: [],
        ...conversation,
      },
    }),
  );
  if (!output?.ok) throw new Error(`The output fails its schema: ${describeIssues(output?.issues ?? [])}`);
  return output.value;
}
