import { extractionsQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { wantsStream } from "@/lib/http/event-stream";
import { readQuery } from "@/lib/http/read-body";
import { readExtractionRequest } from "./read-extraction-request";
import { streamExtraction } from "./stream-extraction";

export const GET = route(async ({ request, workspace }) =>
  Response.json(await workspace.extractions.list(readQuery(request, extractionsQuery))),
);

export const POST = route(async ({ request, workspace }) => {
  // The request's signal is not passed on: an extraction is finished and stored even if the tab is closed.
  const asked = await readExtractionRequest(request);
  if (wantsStream(request)) return streamExtraction(workspace.extractions, asked);
  const extraction = await workspace.extractions.create(asked);
  return Response.json(extraction, { status: 201, headers: { location: `/api/extractions/${extraction.id}` } });
});
