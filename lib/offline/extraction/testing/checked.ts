import type { Document } from "@/lib/documents/document";
import { judgeValue } from "@/lib/extraction/judge-value";
import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";
import { readOffline } from "../read-offline";

/** The offline reading of a document, and where the reader or the checks find fault with it. With none, it is valid. */
export function checked(document: Document, name: "order" | "invoice" = "order") {
  const { data: value, doubts } = readOffline({ text: document.text, document, name });
  const { data, problems } = judgeValue({ document, schema: builtInSchemas[name], value, doubts });
  return { data, problems: [...new Set(problems.map(({ pointer }) => pointer))] };
}
