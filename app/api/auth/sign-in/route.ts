import { z } from "zod";
import { openRoute } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const body = z.object({ email: z.string(), password: z.string() });

export const POST = openRoute(async ({ request, runtime }) => {
  const headers = await runtime.accounts.team().sessions.signIn(await readJson(request, body));
  return new Response(null, { status: 204, headers });
});
