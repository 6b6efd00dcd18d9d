import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { documentStatuses } from "@/lib/extraction/batches/batch";
import { readQuery } from "@/lib/http/read-body";

const page = z.object({
  status: z.enum(documentStatuses).optional(),
  order: z.enum(["review", "upload"]).default("review"),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

export const GET = route<{ id: string }>(async ({ request, params, workspace: { batches } }) => {
  const query = readQuery(request, page);
  return Response.json({ batch: await batches.get(params.id), documents: await batches.documents(params.id, query) });
});
