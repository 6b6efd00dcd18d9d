import type { JSONValue, LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import type { Result, ToolCall } from "@/lib/approvals/call";
import { allowedToolData } from "@/lib/tool-data";
import type { ToolOutcome } from "@/lib/toolkit/run/create-runner";
import { messagesGiven, type TurnState } from "../log/read-turns";
import type { Run } from "../workers/run";

/** Runs a call that has been claimed. A tool's failure is a result like any other. */
export async function runCall(
  { context, signal }: Run,
  turnState: TurnState & { userMessages: string[] },
  call: ToolCall,
): Promise<Result> {
  const { callId } = call.proposal;
  const { id, owner, options } = turnState.conversation;
  // The conversation may date from when the server allowed live data.
  const toolData = allowedToolData(context.toolData).includes(options.toolData) ? options.toolData : context.toolData;

  const { forModel, ...outcome } = await context.toolbox.run(call.proposal.tool, call.input, {
    callId,
    signal,
    answer: call.decision?.answer,
    progress: (message) => context.broadcaster.publish(id, { type: "progress", callId, message }),
    conversation: {
      id,
      owner,
      model: options.model,
      toolData,
      userMessages: turnState.userMessages.slice(0, messagesGiven(call.proposal)),
    },
  });
  const state = outcome.error === undefined ? "succeeded" : "failed";
  return { callId, state, ...outcome, told: outputForModel(call, { ...outcome, forModel }) };
}

function outputForModel(
  { decision, input }: ToolCall,
  { error, forModel }: ToolOutcome,
): LanguageModelV4ToolResultOutput {
  const edited = decision && "input" in decision;
  const note = "The user edited the arguments before approving.";
  if (error !== undefined && forModel !== null) {
    return {
      type: "error-text",
      value: edited ? `${forModel} (${note} They were: ${JSON.stringify(input)})` : `${forModel}`,
    };
  }
  return { type: "json", value: (edited ? { note, arguments: input, result: forModel } : forModel) as JSONValue };
}
