import { batchExportQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { exportBatch } from "@/lib/batches/export-batch";
import { download } from "@/lib/http/download";
import { readQuery } from "@/lib/http/read-body";

export const GET = route<{ id: string }>(async ({ request, params, workspace: { batches } }) => {
  const { format } = readQuery(request, batchExportQuery);
  const { id, total } = await batches.get(params.id);
  const { body, type } = exportBatch(await batches.documents(id, { order: "upload", limit: total }), format);
  return download(body, { name: `${id}.${format}`, type });
});
