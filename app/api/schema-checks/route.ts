import { schemaBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";

/** Says whether a schema could be saved, without saving it. */
export const POST = route(async ({ request }) => {
  fromJsonSchema((await readJson(request, schemaBody)).schema);
  return new Response(null, { status: 204 });
});
