import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const body = z.object({ schema: z.unknown() });

export const PUT = route<{ name: string }>(async ({ request, params, workspace }) => {
  const { schema } = await readJson(request, body);
  return Response.json(await workspace.schemas.save(params.name, schema));
});

export const DELETE = route<{ name: string }>(async ({ params, workspace }) => {
  await workspace.schemas.remove(params.name);
  return new Response(null, { status: 204 });
});
