import { keyBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { requireSession } from "@/lib/accounts/require-session";
import { readJson } from "@/lib/http/read-body";
import { log } from "@/lib/log";

export const GET = route(async ({ request, person, runtime }) => {
  requireSession(request);
  return Response.json({ keys: await runtime.accounts.team().keys.list(person.id) });
});

export const POST = route(async ({ request, person, runtime }) => {
  requireSession(request);
  const key = await runtime.accounts.team().keys.create(person.id, (await readJson(request, keyBody)).name);
  log("info", "key_made", { id: key.id, by: person.id });
  return Response.json(key, { status: 201 });
});
