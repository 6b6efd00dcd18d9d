import { route } from "@/app/api/route-handler";

export const GET = route<{ id: string }>(async ({ params, workspace }) =>
  Response.json(await workspace.batches.get(params.id)),
);

export const DELETE = route<{ id: string }>(async ({ params, workspace }) => {
  await workspace.batches.remove(params.id);
  return new Response(null, { status: 204 });
});
