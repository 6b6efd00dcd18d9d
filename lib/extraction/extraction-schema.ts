import { z } from "zod";
import { checkNames } from "./extraction";

const evidence = z.object({
  kind: z.enum(["quoted", "derived", "judged", "missing"]),
  start: z.number().optional(),
  end: z.number().optional(),
  note: z.string().optional(),
  unconfirmed: z.literal(true).optional(),
  boxes: z
    .array(z.object({ page: z.number(), x: z.number(), y: z.number(), width: z.number(), height: z.number() }))
    .optional(),
});

const count = z.number().nullable();

/** An Extraction as a tool returns it. Parsing one strips its attempts and its history. */
export const extractionSchema = z.object({
  id: z.string(),
  status: z.enum(["valid", "needs_review", "failed"]),
  data: z.unknown(),
  text: z.string(),
  evidence: z.record(z.string(), evidence),
  problems: z.array(z.object({ pointer: z.string(), check: z.string(), message: z.string() })),
  attempts: z.number(),
  validator: z.enum(["Zod", "Ajv"]).nullable(),
  checks: z.record(z.enum(checkNames), z.enum(["passed", "failed", "not_run"])),
  usage: z.object({ inputTokens: count, outputTokens: count, costUsd: count }),
});
