import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { checkModel } from "@/lib/doctor/check-model";
import { readJson } from "@/lib/http/read-body";

const body = z.object({ model: z.string().optional() });

export const POST = route(async ({ request, workspace: { models } }) => {
  const { model } = await readJson(request, body);
  return Response.json(
    await checkModel({ model: model === undefined ? models.default : models.get(model), signal: request.signal }),
  );
});
