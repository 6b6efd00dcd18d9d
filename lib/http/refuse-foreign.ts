import { isLoopback } from "@/lib/config";
import { AppError } from "@/lib/errors";

type Incoming = { method: string; header(name: string): string | null | undefined };

/**
 * Any page that the person has open can send requests to this port. The Host check stops DNS rebinding; the Origin
 * check stops the rest, including pages served from another local port.
 */
export function refuseForeign({ method, header }: Incoming): void {
  const host = header("host")?.toLowerCase() ?? "";
  if (!isLoopback(host.replace(/:\d+$/, ""))) {
    throw new AppError("forbidden", "This Host is not accepted. Open Countersign at localhost or 127.0.0.1.");
  }

  const origin = header("origin");
  const site = header("sec-fetch-site");
  const changesState = method !== "GET" && method !== "HEAD";
  const foreignOrigin = typeof origin === "string" && origin !== `http://${host}`;
  if (foreignOrigin || (changesState && (site === "cross-site" || site === "same-site"))) {
    throw new AppError("forbidden", "Requests from another Origin are refused. Use Countersign's own pages.");
  }
}
