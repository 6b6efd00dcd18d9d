import { z } from "zod";
import { readUpTo } from "@/lib/toolkit/remote/results";

/** An outside service gave no usable answer. The message is a clause that reads on after a colon. */
export class ServiceError extends Error {
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

type JsonRequest<T> = { service: string; url: URL; schema: z.ZodType<T>; timeoutMs: number; signal?: AbortSignal };

const maxReplyBytes = 1_000_000;
const errorBody = z.object({ message: z.string().optional(), reason: z.string().optional() });

/** A GET whose reply is bounded in time and size, and checked against a schema. */
export async function fetchJson<T>({ service, url, schema, timeoutMs, signal }: JsonRequest<T>): Promise<T> {
  const timeout = AbortSignal.timeout(timeoutMs);
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(url, { signal: signal ? AbortSignal.any([signal, timeout]) : timeout, cache: "no-store" });
    body = await readJson(response);
  } catch {
    signal?.throwIfAborted();
    const fault = timeout.aborted ? `did not answer within ${timeoutMs / 1000} s` : "could not be reached";
    throw new ServiceError(`${service} ${fault}`);
  }

  if (!response.ok) {
    const { message, reason } = errorBody.safeParse(body).data ?? {};
    const cause = (message ?? reason)?.slice(0, 200);
    throw new ServiceError(`${service} answered ${response.status}${cause ? ` (${cause})` : ""}`, response.status);
  }
  const parsed = schema.safeParse(body);
  if (!parsed.success) throw new ServiceError(`${service} sent a reply that is not valid`);
  return parsed.data;
}

/** Undefined where the body is too long or is not JSON. */
async function readJson(response: Response): Promise<unknown> {
  const { bytes, whole } = await readUpTo(response, maxReplyBytes);
  try {
    return whole ? JSON.parse(new TextDecoder().decode(bytes)) : undefined;
  } catch {
    return undefined;
  }
}
