import { AppError } from "@/lib/errors";
import type { Person } from "./person";

/** If a leaked key could make keys or people, revoking it would not shut its holder out. */
export function requireSession(request: Request): void {
  if (readBearer(request) === undefined) return;
  throw new AppError("forbidden", "An API key cannot manage passwords, keys or people. Sign in to do that.");
}

export function requireAdmin(request: Request, person: Person): void {
  requireSession(request);
  if (!person.isAdmin) throw new AppError("forbidden", "Only an administrator can manage people.");
}

/** Other schemes are left alone: a proxy in front may add its own Basic credentials to a browser's requests. */
export function readBearer(request: Request): string | undefined {
  return /^Bearer\b(.*)/i.exec(request.headers.get("authorization") ?? "")?.[1]?.trim();
}
