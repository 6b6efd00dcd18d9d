import { unlimitedRoute } from "@/app/api/route-handler";

export const POST = unlimitedRoute<{ id: string }>(async ({ params, workspace }) =>
  Response.json(await workspace.batches.cancel(params.id)),
);
