import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { AppError, describeIssues } from "@/lib/errors";
import { issuesOf } from "@/lib/json/schema/schema";
import { isObject, tryParseJson } from "@/lib/json/value";

const [text, number] = [z.string().nullable(), z.number().nullable()];
const party = z.looseObject({ name: text });

/** The keys that mistakes are made in. Any others pass through. */
const answerSchema = z.looseObject({
  order_id: text.optional(),
  invoice_number: text.optional(),
  issue_date: text.optional(),
  due_date: text.optional(),
  vendor: party.optional(),
  customer: party,
  items: z.array(z.looseObject({ name: z.string(), qty: number, price: number })),
  total: number,
  adjustments: z.array(z.looseObject({ kind: z.string(), amount: z.number() })).optional(),
});

const caseSchema = z.object({
  id: z.string(),
  file: z.string(),
  schema: z.enum(["order", "invoice"]),
  expected: answerSchema,
  alternatives: z.array(answerSchema).default([]),
  otherNumber: text.optional(),
  scan: z.boolean().default(false),
});

export type Answer = z.infer<typeof answerSchema>;
export type LabelledDocument = z.infer<typeof caseSchema> & { bytes: Buffer };

export function readLabelledDocuments(folder: string): LabelledDocument[] {
  function read(name: string): Buffer {
    if (!existsSync(join(folder, name))) throw new AppError("invalid", `There is no file ${name} in ${folder}.`);
    return readFileSync(join(folder, name));
  }
  const lines = read("cases.jsonl").toString().split("\n");
  return lines.flatMap((line, index) => {
    if (!line.trim()) return [];
    const { data, error } = caseSchema.safeParse(tryParseJson(line));
    if (error) throw new AppError("invalid", `Line ${index + 1} of cases.jsonl: ${describeIssues(issuesOf(error))}`);
    return { ...data, bytes: read(data.file) };
  });
}

/** A label's null for one of these may only mean that nobody noted it. */
const unscoredKeys = new Set(["email", "sku", "adjustments"]);

export function isRight(data: unknown, { expected, alternatives }: LabelledDocument): boolean {
  return [expected, ...alternatives].some((label) => agrees(label, data, ""));
}

function agrees(label: unknown, value: unknown, key: string): boolean {
  if (unscoredKeys.has(key)) return true;
  if (Array.isArray(label)) {
    return (
      Array.isArray(value) && value.length === label.length && label.every((one, at) => agrees(one, value[at], key))
    );
  }
  if (isObject(label)) {
    return Object.entries(label).every(([name, one]) => agrees(one, isObject(value) ? value[name] : null, name));
  }
  if (label === null || value === null || value === undefined) return label === (value ?? null);
  if (typeof label === "number")
    return typeof value === "number" && Math.abs(label - value) <= 1e-9 * Math.max(1, Math.abs(label));
  const [wanted, given] = [fold(label), fold(value)];
  return key === "name" ? isMostOf(wanted, given) || isMostOf(given, wanted) : wanted === given;
}

function fold(value: unknown): string {
  return String(value).normalize("NFKC").toLowerCase().trim().split(/\s+/).join(" ");
}

/** People differ on where a name ends, so two fifths of it will do. */
function isMostOf(part: string, whole: string): boolean {
  return whole.includes(part) && part.length >= 0.4 * whole.length;
}
