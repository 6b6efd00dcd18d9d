import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { requireSession } from "@/lib/accounts/require-session";
import { readJson } from "@/lib/http/read-body";
import { log } from "@/lib/log";

const body = z.object({ name: z.string().trim().min(1, "must not be empty").max(100, "is over 100 characters") });

export const GET = route(async ({ request, person, runtime }) => {
  requireSession(request);
  return Response.json({ keys: await runtime.accounts.team().keys.list(person.id) });
});

export const POST = route(async ({ request, person, runtime }) => {
  requireSession(request);
  const key = await runtime.accounts.team().keys.create(person.id, (await readJson(request, body)).name);
  log("info", "key_made", { id: key.id, by: person.id });
  return Response.json(key, { status: 201 });
});
