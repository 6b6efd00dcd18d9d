import { readSchemaOption } from "@/app/api/read-schema-option";
import { extractionBody, extractionQuery } from "@/app/api/request-schemas";
import { fileLimit } from "@/lib/documents/file";
import { readInWorker } from "@/lib/documents/read-in-worker";
import type { ExtractionRequest } from "@/lib/extraction/extractions";
import { readBytes, readJson, readQuery } from "@/lib/http/read-body";

/** A JSON body, or a file's bytes with the options in the query. `?name=` makes even JSON a file. */
export async function readExtractionRequest(request: Request): Promise<ExtractionRequest> {
  const { schema, ...rest } = readQuery(request, extractionQuery);
  const fromQuery = { ...rest, schema: readSchemaOption(schema) };
  const contentType = request.headers.get("content-type") ?? undefined;
  const mayBeJson = (types: RegExp) => rest.name === undefined && types.test(contentType ?? "");

  if (mayBeJson(/^application\/json\s*(;|$)/i)) return { ...fromQuery, ...(await readJson(request, extractionBody)) };

  const bytes = await readBytes(request, fileLimit);
  // `curl -d` labels everything a form. Reading such a body as a document would silently ignore its options.
  if (mayBeJson(/^$|urlencoded/) && bytes[0] === "{".charCodeAt(0)) {
    const relabelled = new Request(request.url, { method: "POST", body: Buffer.from(bytes) });
    return { ...fromQuery, ...(await readJson(relabelled, extractionBody)) };
  }
  return { ...fromQuery, document: await readInWorker({ bytes, contentType, name: rest.name }) };
}
