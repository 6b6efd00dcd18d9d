import { localPerson } from "@/lib/accounts/person";
import { createId } from "@/lib/create-id";
import { sourceNotesOf } from "@/lib/documents/document";
import { type CarriedDocument, withStoredLayout } from "@/lib/documents/stored-layout";
import { AppError } from "@/lib/errors";
import type { Edit } from "@/lib/json/apply-edit";
import { checkTextLength } from "@/lib/limits";
import type { Model } from "@/lib/models/model";
import type { Models } from "@/lib/models/models";
import type { Database } from "@/lib/store/open-database";
import { correctInWorker } from "./check-in-worker";
import { extract } from "./extract";
import type { Extraction, Progress } from "./extraction";
import { changedElsewhere, createExtractionStore } from "./extraction-store";
import { createOwnNames } from "./own-names";
import type { RecordSchema } from "./schemas/record-schema";
import { type SchemaLibrary, toListing } from "./schemas/schema-library";

export type Extractions = ReturnType<typeof createExtractions>;

/** A text as it was typed, or a file as it was read. */
export type ExtractionRequest = ExtractionOptions & ({ text: string } | { document: CarriedDocument });

export type ExtractionOptions = {
  /** A name or a JSON Schema; the order by default. */
  schema?: unknown;
  model?: string;
  strict?: boolean;
  name?: string;
  /** The conversation that asked for it. Deleting that deletes this. */
  conversationId?: string;
  signal?: AbortSignal;
  /** Not called until the request has been found valid. */
  onProgress?(progress: Progress): void;
};

type Parts = {
  db: Database;
  owner?: string;
  models: Models;
  schemas: SchemaLibrary;
  onFinished?(extraction: Extraction): void;
};

export function createExtractions({ db, owner = localPerson.id, models, schemas, onFinished }: Parts) {
  const store = createExtractionStore(db, owner);
  const ownNames = createOwnNames(db, owner);

  /** With a `revision`, only if that is still the one stored: nobody signs or edits what they have not seen. */
  async function current(id: string, revision?: number): Promise<Extraction> {
    const extraction = await store.get(id);
    if (revision !== undefined && revision !== extraction.revision) throw changedElsewhere();
    return extraction;
  }

  /** Makes an extraction without storing it, for a batch, which stores it in the commit that ends its job. */
  async function prepare(
    request: Omit<ExtractionOptions, "schema" | "model"> & { document: CarriedDocument },
    { schema, model }: { schema: RecordSchema; model: Model },
  ): Promise<Extraction> {
    const { document, strict = false, signal, onProgress } = request;
    return {
      id: createId("ext"),
      createdAt: new Date().toISOString(),
      ...(await extract({ document, schema, ownNames: await ownNames.list(), model, strict, signal, onProgress })),
      name: request.name || null,
      schema: toListing(schema),
      strict,
      sourceNotes: sourceNotesOf(document),
      corrections: [],
      corrected: [],
      acceptedAt: null,
      revision: 0,
    };
  }

  return {
    get: store.get,
    list: store.list,
    remove: store.remove,
    ownNames,
    prepare,

    async create(request: ExtractionRequest): Promise<Extraction> {
      const document = "document" in request ? request.document : readTyped(request.text);
      const model = request.model === undefined ? models.default : models.get(request.model);
      const extraction = await prepare(
        { ...request, document },
        { model, schema: await schemas.resolve(request.schema) },
      );
      await store.insert(extraction, document, { conversationId: request.conversationId });
      onFinished?.(extraction);
      return extraction;
    },

    async correct(id: string, edit: Edit, revision?: number): Promise<Extraction> {
      const extraction = await current(id, revision);
      const grounds = { document: await store.documentOf(extraction), ownNames: await ownNames.list() };
      return store.update(await correctInWorker({ extraction, edit, ...grounds }));
    },

    async accept(id: string, revision?: number): Promise<Extraction> {
      const extraction = await current(id, revision);
      if (extraction.data === null)
        throw new AppError("conflict", "This extraction failed, so it has no data to accept.");
      return extraction.acceptedAt ? extraction : store.update({ ...extraction, acceptedAt: new Date().toISOString() });
    },
  };
}

function readTyped(text: string): CarriedDocument {
  checkTextLength(text);
  if (!text.trim()) throw new AppError("invalid", "The text is empty. Give some text to extract from.");
  return withStoredLayout(text, null);
}

/** One person's: their spending cap is on the models, and the rest holds only what they own. */
export type ExtractionServices = { models: Models; schemas: SchemaLibrary; extractions: Extractions };
