import { batchExportQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { exportBatch } from "@/lib/batches/export-batch";
import { download } from "@/lib/http/download";
import { readQuery } from "@/lib/http/read-body";

export const GET = route<{ id: string }>(async ({ request, params, workspace: { batches } }) => {
  const { format } = readQuery(request, batchExportQuery);
  const batch = await batches.get(params.id);
  const { body, type } = await exportBatch(() => batches.allDocuments(batch), format);
  return download(body, { name: `${batch.id}.${format}`, type });
});
