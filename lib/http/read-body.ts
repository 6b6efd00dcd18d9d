import type { z } from "zod";
import { AppError, describeIssues, messageOf } from "@/lib/errors";
import { describeRounding, isExactNumber, parseJson } from "@/lib/json/exact-number";
import { valueAt } from "@/lib/json/pointer";
import { issuesOf } from "@/lib/json/schema/schema";
import { limits } from "@/lib/limits";

export type Limit = { bytes: number; name: string };

export async function readBytes(request: Request, limit: Limit): Promise<Uint8Array> {
  return Buffer.concat(await Array.fromAsync(readChunks(request, limit)));
}

/** Gives up as soon as the limit is passed, so that an oversized body is never held whole. */
export async function* readChunks(request: Request, limit: Limit): AsyncGenerator<Uint8Array> {
  const tooLarge = () => new AppError("too_large", `The request is over the limit of ${limit.name}.`);
  if (Number(request.headers.get("content-length")) > limit.bytes) throw tooLarge();

  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > limit.bytes) throw tooLarge();
    yield chunk;
  }
}

const jsonLimit: Limit = { bytes: limits.jsonBodyBytes, name: "1 MB for a JSON body (100,000 characters of text)" };

/** An empty body counts as `{}`. */
export async function readJson<T>(request: Request, schema: z.ZodType<T>, limit = jsonLimit): Promise<T> {
  const bytes = await readBytes(request, limit);
  let body: unknown;
  try {
    body = parseJson(new TextDecoder("utf-8", { fatal: true }).decode(bytes).trim() || "{}");
  } catch (error) {
    throw new AppError("malformed", `The body is not valid JSON in UTF-8: ${messageOf(error)}`);
  }
  return checkRequest(schema, body);
}

export function readQuery<T>(request: Request, schema: z.ZodType<T>): T {
  return checkRequest(schema, Object.fromEntries(new URL(request.url).searchParams));
}

export function checkRequest<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const issues = issuesOf(parsed.error).map((issue) => {
    const given = valueAt(value, issue.pointer);
    return isExactNumber(given) ? { ...issue, message: describeRounding(given) } : issue;
  });
  throw new AppError("invalid", describeIssues(issues), issues);
}
