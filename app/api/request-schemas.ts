import { z } from "zod";
import { argumentsSchema } from "@/lib/approvals/decide";
import { documentStatuses } from "@/lib/batches/batch";
import { exportFormats } from "@/lib/batches/export-batch";
import { ownNamesSchema } from "@/lib/extraction/own-names";

// What the routes parse with, and the OpenAPI document is made from. Next lets a route file export only handlers.

const before = z.string().optional().describe("The `next` of the previous page.");
const limit = (usual: number, most: number) => z.coerce.number().int().min(1).max(most).default(usual);
const model = z.string().optional().describe("The id of a configured model.");

export const conversationsQuery = z.object({ before });

export const messageBody = z.object({ text: z.string() });

export const eventsQuery = z.object({
  after: z.coerce.number().pipe(z.int32().min(0)).optional().describe("Only events with a higher `seq`."),
});

export const trialBody = z.strictObject({ input: argumentsSchema.default({}) });

export const doctorBody = z.object({ model });

const extractionOptions = { model, name: z.string().max(255).optional() };
const schemaChoice = "A schema's name, or a JSON Schema. The default is `order`.";

export const extractionBody = z.object({
  ...extractionOptions,
  text: z.string("must be a string: the text to extract from"),
  schema: z.unknown().optional().describe(schemaChoice),
  strict: z.boolean().optional(),
});

export const extractionQuery = z.object({
  ...extractionOptions,
  schema: z.string().optional().describe(schemaChoice),
  strict: z.stringbool().optional(),
});

export const extractionsQuery = z.object({ limit: limit(50, 200), before });

export const extractionExportQuery = z.object({ format: z.enum(["json", "csv"]).default("json") });

const revision = z.int().optional().describe("If given, it must still be the stored one.");
const place = { pointer: z.string().regex(/^(\/|$)/, "must be a JSON Pointer, such as /items/0/price"), revision };
const value = z.unknown().refine((given) => given !== undefined, "is required; use null for no value");

export const correctionBody = z.discriminatedUnion("op", [
  z.object({ ...place, op: z.enum(["replace", "add"]), value }),
  z.object({ ...place, op: z.literal("remove") }),
]);

export const acceptanceBody = z.object({ revision });

export const schemaBody = z.object({ schema: z.unknown().describe("A JSON Schema.") });

export const ownNamesBody = z.object({ names: ownNamesSchema.describe("The whole list. An empty one deletes it.") });

export const batchesQuery = z.object({ limit: limit(20, 100), before });

const label = z.string().max(200).optional();

export const batchOptions = z.object({
  schema: z.string().optional().describe(schemaChoice),
  model,
  name: label.describe("What to call the batch. The default is its first file's name."),
  column: label.describe("The column of a CSV, or the key of a JSONL, that holds the text."),
});

export const documentsQuery = z.object({
  status: z.enum(documentStatuses).optional(),
  order: z.enum(["review", "upload"]).default("review"),
  offset: z.coerce.number().int().min(0).default(0),
  limit: limit(50, 200),
});

export const batchExportQuery = z.object({ format: z.enum(exportFormats).default("csv") });

export const signInBody = z.object({ email: z.string(), password: z.string() });

export const passwordBody = z.object({ currentPassword: z.string(), newPassword: z.string() });

export const keyBody = z.object({
  name: z.string().trim().min(1, "must not be empty").max(100, "is over 100 characters"),
});

export const personBody = signInBody.extend({ isAdmin: z.boolean().default(false) });
