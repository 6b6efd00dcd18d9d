import { personBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { requireAdmin } from "@/lib/accounts/require-session";
import { readJson } from "@/lib/http/read-body";
import { log } from "@/lib/log";

export const GET = route(async ({ request, person, runtime }) => {
  requireAdmin(request, person);
  return Response.json({ people: await runtime.accounts.team().people.list() });
});

export const POST = route(async ({ request, person, runtime }) => {
  requireAdmin(request, person);
  const added = await runtime.accounts.team().people.add(await readJson(request, personBody));
  runtime.feed.markStaleForEveryone(["/api/people"]);
  log("info", "person_added", { id: added.id, isAdmin: added.isAdmin, by: person.id });
  return Response.json(added, { status: 201 });
});
