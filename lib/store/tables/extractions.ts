export type ExtractionTables = {
  extractions: {
    id: string;
    owner: string;
    /** The conversation that it was made in, and goes with. */
    conversation_id: string | null;
    /** The batch that counts it as the outcome of one of its documents. */
    batch_id: string | null;
    created_at: string;
    status: "valid" | "needs_review" | "failed";
    /** Raised by every change, so that two people cannot overwrite each other. */
    revision: number;
    /** JSON: a row of the history, kept apart so that listing never reads a source text. */
    summary: string;
    /** JSON: the whole Extraction. */
    body: string;
    /** Its document's pages, lines and cells, packed. Null in rows from before layouts were kept. */
    layout: string | null;
  };
  saved_schemas: { owner: string; name: string; json: string; saved_at: string };
  /** `names` is JSON: a list of what the owner's organisation is called. */
  own_names: { owner: string; names: string };
};
