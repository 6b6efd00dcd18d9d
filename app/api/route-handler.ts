import { getRuntime, type Runtime } from "@/app/runtime";
import { problemResponse } from "@/lib/http/problem";
import { refuseForeign } from "@/lib/http/refuse-foreign";

type Handler<Params> = (context: { request: Request; params: Params; runtime: Runtime }) => Promise<Response>;

/** Every route goes through here, so that none can forget the guard or answer with a bare error. */
export function route<Params = Record<string, never>>(handler: Handler<Params>) {
  return async (request: Request, context: { params: Promise<Params> }): Promise<Response> => {
    try {
      const runtime = await getRuntime();
      refuseForeign({ method: request.method, header: (name) => request.headers.get(name) }, runtime.config);
      return await handler({ request, params: await context.params, runtime });
    } catch (error) {
      return problemResponse(error);
    }
  };
}
