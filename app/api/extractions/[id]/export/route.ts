import { extractionExportQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { toCsv } from "@/lib/extraction/export/to-csv";
import { download } from "@/lib/http/download";
import { readQuery } from "@/lib/http/read-body";

export const GET = route<{ id: string }>(async ({ request, params, workspace }) => {
  const { format } = readQuery(request, extractionExportQuery);
  const extraction = await workspace.extractions.get(params.id);
  const name = `${extraction.id}.${format}`;
  return format === "csv"
    ? download(await toCsv(() => [extraction]), { name, type: "text/csv; charset=utf-8" })
    : download(JSON.stringify(extraction.data, null, 2), { name, type: "application/json" });
});
