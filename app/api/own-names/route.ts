import { ownNamesBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const GET = route(async ({ workspace }) =>
  Response.json({ names: await workspace.extractions.ownNames.list() }),
);

export const PUT = route(async ({ request, workspace }) => {
  const { names } = await readJson(request, ownNamesBody);
  return Response.json({ names: await workspace.extractions.ownNames.save(names) });
});
