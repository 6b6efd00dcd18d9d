import { correctionBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const POST = route<{ id: string }>(async ({ request, params, workspace }) => {
  const { revision, ...edit } = await readJson(request, correctionBody);
  return Response.json(await workspace.extractions.correct(params.id, edit, revision));
});
