import { route } from "@/app/api/route-handler";
import { requireSession } from "@/lib/accounts/require-session";
import { log } from "@/lib/log";

export const DELETE = route<{ id: string }>(async ({ request, params: { id }, person, runtime }) => {
  requireSession(request);
  await runtime.accounts.team().keys.revoke(person.id, id);
  runtime.feed.checkAccess(person.id);
  log("info", "key_revoked", { id, by: person.id });
  return new Response(null, { status: 204 });
});
