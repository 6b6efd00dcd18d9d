import type { Runtime, Workspace } from "@/app/runtime";
import { getRuntime } from "@/app/started-runtime";
import type { Person } from "@/lib/accounts/person";
import { readBearer } from "@/lib/accounts/require-session";
import { feedPath, isRefreshable, refreshHeader } from "@/lib/feed/messages";
import { staleAfterRequest } from "@/lib/feed/stale-paths";
import { problemResponse } from "@/lib/http/problem";
import { refuseForeign } from "@/lib/http/refuse-foreign";
import { onBehalfOf } from "@/lib/pool/in-worker";

// Every route goes through one of these, so that none can forget a guard or answer with a bare error.

type Incoming<Params> = { request: Request; params: Params };

/** The parts of the runtime that hold nobody's data. */
type Shared = Pick<Runtime, "config" | "toolsConfig" | "toolbox" | "accounts" | "feed">;

type Handler<Params, More> = (context: Incoming<Params> & More) => Promise<Response>;

type SignedIn = { runtime: Shared; person: Person; workspace: Workspace };

export function route<Params = Record<string, never>>(handler: Handler<Params, SignedIn>) {
  return unlimitedRoute<Params>(async (context) => {
    const { request, runtime, person } = context;
    await (isRefresh(request) ? runtime.accounts.admitRefresh(person) : runtime.accounts.admit(person));
    return handler(context);
  });
}

/** For what halts work. The rate limit does not apply, since a person who is over it must still be able to say no. */
export function unlimitedRoute<Params>(handler: Handler<Params, SignedIn>) {
  return openRoute<Params>(async ({ request, params, runtime }) => {
    const person = await runtime.accounts.identify(request);
    const { pathname } = new URL(request.url);
    const workspace = runtime.workspaceOf(person);
    const response = await onBehalfOf(person.id, () => handler({ request, params, runtime, person, workspace }));
    if (!["GET", "HEAD"].includes(request.method)) runtime.feed.markStale(person.id, staleAfterRequest(pathname));
    return response;
  });
}

/** The feed itself, or a read that it prompted in a browser. */
function isRefresh(request: Request): boolean {
  if (request.method !== "GET") return false;
  const path = new URL(request.url).pathname;
  const isFromPage = request.headers.has(refreshHeader) && readBearer(request) === undefined;
  return path === feedPath || (isFromPage && isRefreshable(path));
}

/** For the few routes that must answer before anyone has signed in. */
export function openRoute<Params = Record<string, never>>(handler: Handler<Params, { runtime: Runtime }>) {
  return async (request: Request, context: { params: Promise<Params> }): Promise<Response> => {
    try {
      const runtime = await getRuntime();
      refuseForeign({ method: request.method, header: (name) => request.headers.get(name) }, runtime.config);
      const response = await handler({ request, params: await context.params, runtime });
      // Answers are one person's, so no browser or proxy may keep them.
      response.headers.set("cache-control", "no-store");
      return response;
    } catch (error) {
      return problemResponse(error);
    }
  };
}
