import { z } from "zod";
import type { Conversation } from "@/lib/agent/conversation";
import type { ConversationEvent } from "@/lib/agent/log/events";
import type { Call } from "@/lib/approvals/call";
import { type Batch, documentStatuses } from "@/lib/batches/batch";
import type { Extraction } from "@/lib/extraction/extraction";
import { extractionSchema } from "@/lib/extraction/extraction-schema";
import type { Problem } from "@/lib/http/problem";
import { toolDataSources } from "@/lib/tool-data";
import { switchesSchema } from "@/lib/toolkit/switches";

/** Compiles only if every value of the type fits the schema. The type may have fields that are not promised. */
function describing<Type>() {
  return <Schema extends z.ZodType>(schema: Schema & ([Type] extends [z.output<Schema>] ? unknown : never)): Schema =>
    schema;
}

const time = z.string().meta({ format: "date-time" });
const toolData = z.enum(toolDataSources);
const issue = z.object({ pointer: z.string().describe("A JSON Pointer."), message: z.string() });

const health = z.object({ status: z.literal("ok"), version: z.string(), model: z.string(), toolData });

export type Health = z.infer<typeof health>;

const problem = describing<Problem>()(
  z.object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("What is wrong, in words for a person."),
    code: z.string(),
    issues: z.array(issue).optional(),
    suggestion: z.unknown().optional().describe("For what is not a JSON Schema, the one that it probably means."),
  }),
);

const settledState = z.enum(["succeeded", "failed", "rejected", "superseded", "interrupted"]);
const outcome = { output: z.unknown().optional(), error: z.string().optional() };

const call = describing<Call>()(
  z.object({
    id: z.string(),
    tool: z.string(),
    state: z.enum(["proposed", "running", ...settledState.options]),
    input: z.unknown().describe("What runs: the edit, if there was one."),
    proposedInput: z.unknown(),
    ...outcome,
  }),
);

const unfinished = z
  .object({ startedAt: time, durationMs: z.number() })
  .optional()
  .describe("A model request that was stopped or broke off. Its cost is unknown.");

const answer = z.object({
  text: z.string(),
  results: z.array(z.unknown()).describe("The outputs of the turn's successful calls, less look-ups."),
  ended: z.enum(["answered", "step_limit", "stopped", "cut_off", "refused", "by_tool", "after_rejection"]),
  unverified: z.array(z.object({ text: z.string(), start: z.int(), end: z.int() })),
  structured: extractionSchema.pick({ id: true, status: true, data: true, problems: true }).optional(),
  unstructuredBecause: z.string().optional(),
  unfinished,
});

const textSoFar = z.string().optional().describe("What the model had written by then.");

const failure = z.object({
  code: z.string(),
  message: z.string(),
  text: textSoFar,
  unverified: answer.shape.unverified.optional(),
  unfinished,
});

const conversation = describing<Conversation>()(
  z.object({
    id: z.string(),
    title: z.string(),
    status: z.enum(["idle", "running", "awaiting_approval", "failed"]),
    model: z.string(),
    toolData,
    switches: switchesSchema,
    answerSchema: z.union([z.string(), z.record(z.string(), z.unknown())]).nullable(),
    calls: z.array(call).describe("The oldest first."),
    answer: answer.nullable().describe("The last turn's, once it has ended."),
    error: failure.nullable().describe("Why the last turn failed."),
    createdAt: time,
    updatedAt: time,
  }),
);

function eventOf<Type extends ConversationEvent["type"], Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return z.object({ seq: z.int(), at: time, turn: z.int(), type: z.literal(type), ...shape });
}

const callId = z.string();

const event = describing<ConversationEvent>()(
  z.discriminatedUnion("type", [
    eventOf("message", { text: z.string() }),
    eventOf("retry", {
      kind: z.enum(["fault", "step_down"]),
      reason: z.string(),
      waitMs: z.number(),
      text: textSoFar,
      unfinished,
    }),
    eventOf("reply", {
      reply: z.object({ model: z.string(), parts: z.array(z.unknown()), usage: extractionSchema.shape.usage }),
      problems: z.array(z.string()).optional().describe("Why it was sent back for repair."),
    }),
    eventOf("proposal", { callId, tool: z.string(), input: z.unknown(), summary: z.string() }),
    eventOf("decision", {
      callId,
      decision: z.enum(["approve", "reject"]),
      by: z.object({ id: z.string(), email: z.string().nullable() }).optional(),
      rule: z.string().optional().describe("The rule that decided, where no person did."),
      input: z.unknown().optional().describe("The edit, if there was one."),
      reason: z.string().optional(),
    }),
    eventOf("result", { callId, state: settledState, ...outcome, durationMs: z.number().optional() }),
    eventOf("answer", answer.shape),
    eventOf("failure", failure.shape),
    eventOf("resume", {}),
  ]),
);

const extraction = describing<Extraction>()(
  extractionSchema.extend({
    name: z.string().nullable(),
    model: z.string(),
    pages: z.int().nullable().describe("Null where the source has no pages."),
    createdAt: time,
    corrected: z.array(z.string()).describe("Pointers of the values that a person set."),
    acceptedAt: time.nullable(),
    revision: z.int(),
  }),
);

const batch = describing<Batch>()(
  z.object({
    id: z.string(),
    name: z.string(),
    schema: z.string(),
    model: z.string(),
    createdAt: time,
    status: z.enum(["running", "finished", "cancelled"]),
    total: z.int(),
    counts: z.record(z.enum(documentStatuses), z.int()),
    retryable: z.int(),
  }),
);

/** By their names in the document. */
export const responseSchemas = {
  Health: health,
  Problem: problem,
  Conversation: conversation,
  Call: call,
  Events: z.object({ events: z.array(event) }),
  Event: event,
  Extraction: extraction,
  Batch: batch,
};
