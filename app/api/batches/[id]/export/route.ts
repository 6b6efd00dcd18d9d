import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { exportBatch, exportFormats } from "@/lib/extraction/batches/export-batch";
import { download } from "@/lib/http/download";
import { readQuery } from "@/lib/http/read-body";

const query = z.object({ format: z.enum(exportFormats).default("csv") });

export const GET = route<{ id: string }>(async ({ request, params, workspace: { batches } }) => {
  const { format } = readQuery(request, query);
  const { id, total } = await batches.get(params.id);
  const { body, type } = exportBatch(await batches.documents(id, { order: "upload", limit: total }), format);
  return download(body, { name: `${id}.${format}`, type });
});
