import { signInBody } from "@/app/api/request-schemas";
import { openRoute } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const POST = openRoute(async ({ request, runtime }) => {
  const headers = await runtime.accounts.team().sessions.signIn(await readJson(request, signInBody));
  return new Response(null, { status: 204, headers });
});
