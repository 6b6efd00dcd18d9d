import { readSchemaOption } from "@/app/api/read-schema-option";
import { batchOptions } from "@/app/api/request-schemas";
import type { BatchRequest } from "@/lib/batches/batches";
import { decodeText } from "@/lib/documents/encoding/decode-text";
import { fileLimit } from "@/lib/documents/file";
import { checkRequest, readBytes, readQuery } from "@/lib/http/read-body";
import { readForm } from "@/lib/http/read-form";

const formLimit = { bytes: 100_000_000, name: "100 MB a batch" };

/** Many files as a multipart form, or one as the body. Options are form fields or query parameters. */
export async function readUpload(request: Request): Promise<BatchRequest> {
  const contentType = request.headers.get("content-type") ?? "";
  // A bad query is refused before up to 100 MB is read.
  const query = Object.entries(readQuery(request, batchOptions));
  if (!/^multipart\/form-data/i.test(contentType)) {
    const chosen = readOptions(query);
    return { ...chosen, files: [{ bytes: await readBytes(request, fileLimit), contentType, name: chosen.name }] };
  }

  const { fields, files } = await readForm(request, formLimit);
  // `curl -F schema=@file` sends the schema as a file, but it is no document.
  const schema = files.find(({ field }) => field === "schema");
  if (schema) fields.push(["schema", (await decodeText(schema.bytes)).text]);
  return {
    ...readOptions([...query, ...fields]),
    files: files.flatMap(({ field, ...file }) => (field === "schema" ? [] : [file])),
  };
}

function readOptions(entries: [string, unknown][]): Omit<BatchRequest, "files"> {
  const filledIn = entries.filter(([, value]) => value && typeof value === "string");
  const options = checkRequest(batchOptions, Object.fromEntries(filledIn));
  return { ...options, schema: readSchemaOption(options.schema) };
}
