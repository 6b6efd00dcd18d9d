/** `done` means that an extraction was stored, whatever its status; `failed` that none could be made. */
type DocumentState = "queued" | "done" | "failed" | "cancelled";

/** Columns that hold users' text hold it as JSON. */
export type BatchTables = {
  batches: {
    id: string;
    owner: string;
    name: string;
    schema_name: string;
    schema: string;
    model: string;
    created_at: string;
    /** The instance that is filling or emptying it. Until this is null, nobody sees the batch. */
    hidden_by: string | null;
  };
  batch_documents: {
    batch_id: string;
    position: number;
    name: string;
    /** Null where the document could not be read. */
    text: string | null;
    /** A file's pages, lines and cells, packed. Null where the text alone gives them. */
    layout: string | null;
    notes: string;
    state: DocumentState;
    extraction_id: string | null;
    error: string | null;
  };
  /** The queued documents that instances have in hand. With SQLite it stays empty. */
  document_claims: { batch_id: string; position: number; instance: string };
};
