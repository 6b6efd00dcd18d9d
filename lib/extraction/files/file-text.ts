export type SourceFile = { bytes: Uint8Array; contentType?: string | null; name?: string | null };

/** `notes` tell the person what was guessed or left out. */
export type FileText = { text: string; notes: string[] };
