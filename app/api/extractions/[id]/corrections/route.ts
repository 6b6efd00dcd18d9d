import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const place = {
  pointer: z.string().regex(/^(\/|$)/, "must be a JSON Pointer, such as /items/0/price"),
  revision: z.int().optional(),
};

const value = z.unknown().refine((given) => given !== undefined, "is required; use null for no value");

const correction = z.discriminatedUnion("op", [
  z.object({ ...place, op: z.enum(["replace", "add"]), value }),
  z.object({ ...place, op: z.literal("remove") }),
]);

export const POST = route<{ id: string }>(async ({ request, params, workspace }) => {
  const { revision, ...edit } = await readJson(request, correction);
  return Response.json(await workspace.extractions.correct(params.id, edit, revision));
});
