import { createId } from "@/lib/create-id";
import type { Models } from "@/lib/models/models";
import { extract } from "../extract";
import type { Extraction } from "../extraction";
import { customSchema } from "../schemas/custom-schema";
import type { SchemaLibrary } from "../schemas/schema-library";
import type { Job } from "./queue";

/** Makes a document's extraction without storing it: the queue does that, in the commit that ends the job. */
export async function extractJob(
  { job, schemas, models }: { job: Job; schemas: SchemaLibrary; models: Models },
  signal: AbortSignal,
): Promise<Extraction> {
  const { name, builtIn, json } = job.schema;
  // A saved schema is used as it was when the batch began, whatever has become of it since.
  const schema = builtIn ? await schemas.resolve(name) : customSchema(json, name);
  return {
    id: createId("ext"),
    createdAt: new Date().toISOString(),
    ...(await extract({ text: job.text, schema, model: models.get(job.model), signal })),
    name: job.name,
    schema: job.schema,
    strict: false,
    sourceNotes: job.notes,
    corrections: [],
    corrected: [],
    acceptedAt: null,
    revision: 0,
  };
}
