import { route } from "@/app/api/route-handler";
import { readRequest } from "@/lib/agent/trace";

export const GET = route<{ id: string; seq: string }>(async ({ params, runtime }) =>
  Response.json(await readRequest(runtime.db, params.id, /^\d{1,9}$/.test(params.seq) ? Number(params.seq) : 0)),
);
