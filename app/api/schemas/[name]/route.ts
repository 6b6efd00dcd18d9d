import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const body = z.object({ schema: z.unknown() });

export const PUT = route<{ name: string }>(async ({ request, params, runtime }) => {
  const { schema } = await readJson(request, body);
  return Response.json(await runtime.schemas.save(params.name, schema));
});

export const DELETE = route<{ name: string }>(async ({ params, runtime }) => {
  await runtime.schemas.remove(params.name);
  return new Response(null, { status: 204 });
});
