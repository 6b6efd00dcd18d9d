import { route } from "@/app/api/route-handler";

export const POST = route<{ id: string }>(async ({ params, workspace }) =>
  Response.json(await workspace.batches.retry(params.id)),
);
