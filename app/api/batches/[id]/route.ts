import { route } from "@/app/api/route-handler";

export const GET = route<{ id: string }>(async ({ params, runtime }) =>
  Response.json(await runtime.batches.get(params.id)),
);

export const DELETE = route<{ id: string }>(async ({ params, runtime }) => {
  await runtime.batches.remove(params.id);
  return new Response(null, { status: 204 });
});
