import { schemaBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { customSchema } from "@/lib/extraction/schemas/record-schema";
import { readJson } from "@/lib/http/read-body";

/** Says whether a schema could be saved, without saving it. */
export const POST = route(async ({ request }) => {
  customSchema((await readJson(request, schemaBody)).schema);
  return new Response(null, { status: 204 });
});
