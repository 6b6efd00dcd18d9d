import { type Config, isLoopback } from "@/lib/config";
import { AppError } from "@/lib/errors";

type Incoming = { method: string; header(name: string): string | null | undefined };

/**
 * Any page that the person has open can send requests to this port. The Host check stops DNS rebinding; the Origin
 * check stops the rest, including pages served from another local port.
 */
export function refuseForeign({ method, header }: Incoming, { AUTH, APP_URL }: Pick<Config, "AUTH" | "APP_URL">): void {
  const publicUrl = AUTH === "accounts" && APP_URL ? new URL(APP_URL) : undefined;
  const host = header("host")?.toLowerCase() ?? "";
  const isLocal = isLoopback(host.replace(/:\d+$/, ""));
  if (!isLocal && host !== publicUrl?.host) {
    const address = publicUrl?.origin ?? "localhost or 127.0.0.1";
    throw new AppError("forbidden", `This Host is not accepted. Open Countersign at ${address}.`);
  }

  const origin = header("origin");
  const site = header("sec-fetch-site");
  const changesState = method !== "GET" && method !== "HEAD";
  const foreignOrigin =
    typeof origin === "string" && origin !== publicUrl?.origin && !(isLocal && origin === `http://${host}`);
  if (foreignOrigin || (changesState && (site === "cross-site" || site === "same-site"))) {
    throw new AppError("forbidden", "Requests from another Origin are refused. Use Countersign's own pages.");
  }
}
