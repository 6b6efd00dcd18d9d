import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const acceptance = z.object({ revision: z.int().optional() });

export const POST = route<{ id: string }>(async ({ request, params, workspace }) => {
  const { revision } = await readJson(request, acceptance);
  return Response.json(await workspace.extractions.accept(params.id, revision));
});
