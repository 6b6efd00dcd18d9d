import { route } from "@/app/api/route-handler";
import { requireAdmin } from "@/lib/accounts/require-session";
import { log } from "@/lib/log";

export const DELETE = route<{ id: string }>(async ({ request, params: { id }, person, runtime }) => {
  requireAdmin(request, person);
  await runtime.accounts.team().people.remove(id);
  runtime.feed.checkAccess(id);
  runtime.feed.markStaleForEveryone(["/api/people"]);
  log("info", "person_removed", { id, by: person.id });
  return new Response(null, { status: 204 });
});
