import { pipeline } from "node:stream/promises";
import Busboy from "@fastify/busboy";
import type { SourceFile } from "@/lib/documents/file";
import { AppError } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { createPacer } from "@/lib/pool/slices";
import { type Limit, readChunks } from "./read-body";

type Form = { fields: [name: string, value: string][]; files: (SourceFile & { field: string })[] };

/** Every document that a batch may have, with room for its options. */
const mostParts = limits.batchDocuments + 100;

/** A multipart form, parsed as it arrives. A file is kept only to just past its limit, which is enough to refuse it. */
export async function readForm(request: Request, limit: Limit): Promise<Form> {
  const form: Form = { fields: [], files: [] };
  const pace = createPacer();
  async function* chunks() {
    for await (const chunk of readChunks(request, limit)) {
      yield chunk;
      await pace();
    }
  }

  try {
    const parser = new Busboy({
      headers: { "content-type": request.headers.get("content-type") ?? "" },
      preservePath: true,
      isPartAFile: (_field, _type, name) => name !== undefined,
      limits: { fileSize: limits.fileBytes + 1, fieldSize: limits.jsonBodyBytes, parts: mostParts },
    });
    const refuse = (message: string) => parser.destroy(new AppError("too_large", message));
    parser.on("partsLimit", () => {
      refuse(
        `The upload is over the limit of ${limits.batchDocuments.toLocaleString("en")} documents a batch. Send it in parts.`,
      );
    });
    parser.on("field", (name, value, _isNameCut, isCut) => {
      if (isCut) refuse(`The field ${name} is over the limit of ${limits.jsonBodyBytes / 1e6} MB.`);
      form.fields.push([name, value]);
    });
    parser.on("file", (field, stream, name, _encoding, contentType) => {
      const file = { field, name: unescapeName(name), contentType, bytes: Buffer.alloc(0) };
      const pieces: Buffer[] = [];
      form.files.push(file);
      stream.on("data", (piece) => pieces.push(piece)).on("error", (error) => parser.destroy(error));
      stream.on("end", () => Object.assign(file, { bytes: Buffer.concat(pieces.splice(0)) }));
    });
    await pipeline(chunks, parser);
    return form;
  } catch (error) {
    throw AppError.is(error) ? error : new AppError("malformed", "The body is not a valid multipart form.");
  }
}

/** Browsers write a quotation mark or a line break in a file's name in percent-encoding, and nothing else. */
function unescapeName(name: string): string {
  return name.replace(/%(22|0A|0D)/gi, decodeURIComponent);
}
