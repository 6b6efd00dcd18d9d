import { documentsQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readQuery } from "@/lib/http/read-body";

export const GET = route<{ id: string }>(async ({ request, params, workspace: { batches } }) => {
  const query = readQuery(request, documentsQuery);
  return Response.json({ batch: await batches.get(params.id), documents: await batches.documents(params.id, query) });
});
