import { readFile } from "node:fs/promises";
import { z } from "zod";
import { decodeText } from "@/lib/documents/encoding/decode-text";
import { AppError, describeIssues, messageOf } from "@/lib/errors";
import type { RecordSchema } from "@/lib/extraction/schemas/record-schema";
import { issuesOf } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";
import { checkTextLength } from "@/lib/limits";

const id = z.coerce.string().optional();
const text = z.string().regex(/\S/, "is empty");

const agentLine = z.strictObject({
  id,
  say: z.union([text, z.array(text).min(1)], "must be a message, or a list of messages"),
  results: z.array(z.unknown(), "must list the expected results; [] if there should be none"),
  calls: z.array(z.string()).default([]),
});

const extractionLine = z.strictObject({
  id,
  text,
  schema: z.unknown().default("order"),
  expected: z.custom<unknown>((value) => value !== undefined, "must be the expected data, or null if there is none"),
  status: z.enum(["valid", "needs_review"]).default("valid"),
});

export type AgentCase = { kind: "agent"; id: string; say: string[]; results: unknown[]; calls: string[] };

export type ExtractionCase = {
  kind: "extraction";
  id: string;
  text: string;
  schema: RecordSchema;
  expected: unknown;
  status: "valid" | "needs_review";
};

export type Case = AgentCase | ExtractionCase;

type Resolve = (nameOrJsonSchema: unknown) => Promise<RecordSchema>;

/** Reads a JSON Lines file whole, so that a mistake in it is found before any request is paid for. */
export async function readCases(path: string, resolveSchema: Resolve): Promise<Case[]> {
  const bytes = await readFile(path).catch((error) => {
    throw new AppError("invalid", `The cases in ${path} cannot be read: ${messageOf(error)}`);
  });
  const decoded = await decodeText(bytes);
  // A misread letter would count against the model.
  if (decoded.notes.length > 0) throw new AppError("invalid", `${path} is not UTF-8 or UTF-16. Save it as UTF-8.`);
  const cases: Case[] = [];
  for (const [index, line] of decoded.text.split("\n").entries()) {
    if (!line.trim()) continue;
    try {
      cases.push(await readCase(line, `line ${index + 1}`, resolveSchema));
    } catch (error) {
      const reason =
        error instanceof SyntaxError ? `Each line must be one JSON object. ${error.message}` : messageOf(error);
      throw new AppError("invalid", `${path}, line ${index + 1}: ${reason}`);
    }
  }
  if (cases.length === 0) throw new AppError("invalid", `${path} holds no cases.`);
  return cases;
}

async function readCase(line: string, place: string, resolveSchema: Resolve): Promise<Case> {
  const value: unknown = JSON.parse(line);
  if (!isObject(value) || !("say" in value || "text" in value)) {
    throw new Error('A case is an object with "say" and "results", or with "text" and "expected".');
  }
  const parsed = ("say" in value ? agentLine : extractionLine).safeParse(value);
  if (!parsed.success) throw new Error(describeIssues(issuesOf(parsed.error)));

  const { data } = parsed;
  const texts = "say" in data ? [data.say].flat() : [data.text];
  for (const one of texts) checkTextLength(one);
  if ("say" in data) return { ...data, kind: "agent", id: data.id ?? place, say: texts };
  return { ...data, kind: "extraction", id: data.id ?? place, schema: await resolveSchema(data.schema) };
}
