import { route } from "@/app/api/route-handler";

export const POST = route<{ id: string }>(async ({ params, runtime }) =>
  Response.json(await runtime.batches.cancel(params.id)),
);
