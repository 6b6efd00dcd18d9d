import { openRoute } from "@/app/api/route-handler";

/** Open, so that neither the rate limit nor a session that has already ended can stop someone from leaving. */
export const POST = openRoute(async ({ request, runtime }) => {
  const headers = await runtime.accounts.team().sessions.signOut(request);
  return new Response(null, { status: 204, headers });
});
