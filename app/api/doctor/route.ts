import { doctorBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";
import { checkModel } from "@/lib/models/doctor/check-model";

export const POST = route(async ({ request, workspace: { models } }) => {
  const { model } = await readJson(request, doctorBody);
  return Response.json(
    await checkModel({ model: model === undefined ? models.default : models.get(model), signal: request.signal }),
  );
});
