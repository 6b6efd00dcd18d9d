import type { ConversationRecord } from "./conversation";
import type { Answer } from "./events";
import type { Run } from "./run";
import { finalResults, type Turn } from "./turn";

/** Fills the conversation's answer schema as an extraction from the tool results, so each value is checked against them. */
export async function structureAnswer(
  { context, signal }: Run,
  { id: conversationId, options, title }: ConversationRecord,
  turn: Turn,
): Promise<Answer["structured"]> {
  const outputs = finalResults(turn).map(({ output }) => output);
  if (options.answerSchema === null || outputs.length === 0) return undefined;

  const { id, status, data, problems, validator, usage, attempts } = await context.extractions.create({
    text: JSON.stringify(outputs.length === 1 ? outputs[0] : outputs, null, 2),
    schema: options.answerSchema,
    model: options.model,
    name: `Answer: ${title}`,
    conversationId,
    signal,
  });
  return { id, status, data, problems, validator, usage, attempts };
}
