import { openRoute } from "@/app/api/route-handler";

/** Open, so that neither the rate limit nor a session that has already ended can stop someone from leaving. */
export const POST = openRoute(async ({ request, runtime }) => {
  const { sessions } = runtime.accounts.team();
  const person = await sessions.identify(request).catch(() => undefined);
  const headers = await sessions.signOut(request);
  if (person) runtime.feed.checkAccess(person.id);
  return new Response(null, { status: 204, headers });
});
