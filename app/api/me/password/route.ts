import { passwordBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { requireSession } from "@/lib/accounts/require-session";
import { readJson } from "@/lib/http/read-body";
import { log } from "@/lib/log";

export const POST = route(async ({ request, person, runtime }) => {
  requireSession(request);
  const headers = await runtime.accounts.team().sessions.changePassword(request, await readJson(request, passwordBody));
  runtime.feed.checkAccess(person.id);
  log("info", "password_changed", { by: person.id });
  return new Response(null, { status: 204, headers });
});
