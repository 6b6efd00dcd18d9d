import { z } from "zod";
import { AppError, describeIssues, messageOf } from "@/lib/errors";
import { readBytes } from "@/lib/http/read-body";
import { issuesOf } from "@/lib/json/schema";
import { limits } from "@/lib/limits";
import { decodeText } from "../files/decode-text";
import type { BatchRequest } from "./batches";

const formLimit = { bytes: 100_000_000, name: "100 MB a batch" };
const fileLimit = { bytes: limits.fileBytes, name: `${limits.fileBytes / 1e6} MB a file` };

const label = z.string().max(200).optional();
const options = z.object({ schema: z.string().optional(), model: label, name: label, column: label });

/** Many files as a multipart form, or one as the body. Options are form fields or query parameters. */
export async function readUpload(request: Request): Promise<BatchRequest> {
  const contentType = request.headers.get("content-type") ?? "";
  const query = [...new URL(request.url).searchParams];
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
  const parsed = options.safeParse(
    Object.fromEntries(entries.filter(([, value]) => value && typeof value === "string")),
  );
  if (!parsed.success) throw new AppError("invalid", describeIssues(issuesOf(parsed.error)), issuesOf(parsed.error));
  const { schema } = parsed.data;
  try {
    return { ...parsed.data, schema: schema?.trimStart().startsWith("{") ? JSON.parse(schema) : schema };
  } catch (error) {
    throw new AppError("invalid", `The schema is not valid JSON: ${messageOf(error)}`);
  }
}
