import type { JSONValue, LanguageModelV4ToolResultOutput } from "@ai-sdk/provider";
import type { ToolOutcome } from "@/lib/toolkit/create-runner";
import { allowedToolData } from "@/lib/toolkit/tool-data";
import type { Result } from "./events";
import { type Present, recentUserMessages } from "./read-turns";
import type { Run } from "./run";
import type { TurnCall } from "./turn";

/** Runs a call that has been claimed. A tool's failure is a result like any other. */
export async function runCall({ context, signal }: Run, present: Present, call: TurnCall): Promise<Result> {
  const { callId } = call.proposal;
  const { id, owner, options } = present.conversation;
  // The conversation may date from when the server allowed live data.
  const toolData = allowedToolData(context.toolData).includes(options.toolData) ? options.toolData : context.toolData;

  const { forModel, ...outcome } = await context.toolbox.run(call.proposal.tool, call.input, {
    callId,
    signal,
    answer: call.decision?.answer,
    progress: (message) => context.feed.publish(id, { type: "progress", callId, message }),
    conversation: {
      id,
      owner,
      model: options.model,
      toolData,
      userMessages: await recentUserMessages(context.db, present),
    },
  });
  const state = outcome.error === undefined ? "succeeded" : "failed";
  return { callId, state, ...outcome, told: tell(call, { ...outcome, forModel }) };
}

function tell({ decision, input }: TurnCall, { error, forModel }: ToolOutcome): LanguageModelV4ToolResultOutput {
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
