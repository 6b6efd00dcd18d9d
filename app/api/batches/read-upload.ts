import { readSchemaOption } from "@/app/api/read-schema-option";
import { batchOptions } from "@/app/api/request-schemas";
import type { BatchRequest } from "@/lib/batches/batches";
import { decodeText } from "@/lib/documents/encoding/decode-text";
import { fileLimit } from "@/lib/documents/file";
import { AppError } from "@/lib/errors";
import { checkRequest, readBytes, readQuery } from "@/lib/http/read-body";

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

  const body = new Response(Buffer.from(await readBytes(request, formLimit)), {
    headers: { "content-type": contentType },
  });
  const form = await body.formData().catch(() => {
    throw new AppError("malformed", "The body is not a valid multipart form.");
  });
  // `curl -F schema=@file` sends the schema as a file, but it is no document.
  const schema = form.get("schema");
  if (schema && typeof schema !== "string") form.set("schema", (await decodeText(await schema.bytes())).text);
  const files = [...form.values()].filter((value) => typeof value !== "string");
  return {
    ...readOptions([...query, ...form]),
    files: await Promise.all(
      files.map(async (file) => ({ bytes: await file.bytes(), contentType: file.type, name: file.name })),
    ),
  };
}

function readOptions(entries: [string, unknown][]): Omit<BatchRequest, "files"> {
  const filledIn = entries.filter(([, value]) => value && typeof value === "string");
  const options = checkRequest(batchOptions, Object.fromEntries(filledIn));
  return { ...options, schema: readSchemaOption(options.schema) };
}
