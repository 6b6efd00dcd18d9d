import { schemaBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const PUT = route<{ name: string }>(async ({ request, params, workspace }) => {
  const { schema } = await readJson(request, schemaBody);
  return Response.json(await workspace.schemas.save(params.name, schema));
});

export const DELETE = route<{ name: string }>(async ({ params, workspace }) => {
  await workspace.schemas.remove(params.name);
  return new Response(null, { status: 204 });
});
