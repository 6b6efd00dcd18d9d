import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readQuery } from "@/lib/http/read-body";

const query = z.object({ after: z.coerce.number().pipe(z.int32().min(0)).optional() });

export const GET = route<{ id: string }>(async ({ request, params, workspace }) =>
  Response.json({ events: await workspace.agent.events(params.id, readQuery(request, query).after) }),
);
