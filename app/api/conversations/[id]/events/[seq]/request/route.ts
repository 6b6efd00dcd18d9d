import { route } from "@/app/api/route-handler";

export const GET = route<{ id: string; seq: string }>(async ({ params, workspace }) =>
  Response.json(await workspace.agent.request(params.id, /^\d{1,9}$/.test(params.seq) ? Number(params.seq) : 0)),
);
