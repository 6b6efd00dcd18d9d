import { batchesQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readQuery } from "@/lib/http/read-body";
import { readUpload } from "./read-upload";

export const GET = route(async ({ request, workspace }) =>
  Response.json(await workspace.batches.list(readQuery(request, batchesQuery))),
);

export const POST = route(async ({ request, workspace }) => {
  const batch = await workspace.batches.create(await readUpload(request));
  return Response.json(batch, { status: 201, headers: { location: `/api/batches/${batch.id}` } });
});
