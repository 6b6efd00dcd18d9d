import { route } from "@/app/api/route-handler";

export const GET = route<{ id: string }>(async ({ params, workspace }) =>
  Response.json(await workspace.extractions.get(params.id)),
);

export const DELETE = route<{ id: string }>(async ({ params, workspace }) => {
  await workspace.extractions.remove(params.id);
  return new Response(null, { status: 204 });
});
