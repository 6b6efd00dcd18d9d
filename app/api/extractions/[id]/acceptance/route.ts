import { acceptanceBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const POST = route<{ id: string }>(async ({ request, params, workspace }) => {
  const { revision } = await readJson(request, acceptanceBody);
  return Response.json(await workspace.extractions.accept(params.id, revision));
});
