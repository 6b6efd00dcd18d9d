import { batchesQuery, batchOptions } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readUpload } from "@/lib/extraction/batches/read-upload";
import { readQuery } from "@/lib/http/read-body";

export const GET = route(async ({ request, workspace }) =>
  Response.json(await workspace.batches.list(readQuery(request, batchesQuery))),
);

export const POST = route(async ({ request, workspace }) => {
  // A bad query is refused before up to 100 MB is read.
  readQuery(request, batchOptions);
  const batch = await workspace.batches.create(await readUpload(request));
  return Response.json(batch, { status: 201, headers: { location: `/api/batches/${batch.id}` } });
});
