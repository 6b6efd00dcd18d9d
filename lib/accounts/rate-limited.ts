import { AppError } from "@/lib/errors";

/** A refusal that says when it ends, which a response gives as `Retry-After`. */
export function rateLimited(message: string, retryAfterSeconds: number): AppError {
  return Object.assign(new AppError("rate_limited", message), { retryAfterSeconds });
}
