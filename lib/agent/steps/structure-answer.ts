import { AppError } from "@/lib/errors";
import type { ConversationRecord } from "../conversation";
import type { Answer } from "../log/events";
import { finalResults, type Turn } from "../log/turn";
import type { Run } from "../workers/run";

/** Fills the conversation's answer schema as an extraction from the tool results, so each value is checked against them. */
export async function structureAnswer(
  { context, signal }: Run,
  { id: conversationId, options, title }: ConversationRecord,
  turn: Turn,
): Promise<Pick<Answer, "structured" | "unstructuredBecause">> {
  const outputs = finalResults(turn).map(({ output }) => output);
  if (options.answerSchema === null) return {};
  if (outputs.length === 0) return { unstructuredBecause: "No tool gave a result to fill it from." };

  try {
    const { id, status, data, problems, validator, usage, attempts } = await context.extractions.create({
      text: JSON.stringify(outputs.length === 1 ? outputs[0] : outputs, null, 2),
      schema: options.answerSchema,
      model: options.model,
      name: `Answer: ${title}`,
      conversationId,
      signal,
    });
    return { structured: { id, status, data, problems, validator, usage, attempts } };
  } catch (error) {
    // Results that are too long, or a schema that has been deleted, would fail every retry too.
    if (!AppError.is(error) || (error.code !== "too_large" && error.code !== "invalid")) throw error;
    return { unstructuredBecause: error.code === "too_large" ? "The tool results are too long." : error.message };
  }
}
