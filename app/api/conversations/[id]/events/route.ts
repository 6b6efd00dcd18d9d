import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { readTrace } from "@/lib/agent/trace";
import { readQuery } from "@/lib/http/read-body";

const query = z.object({ after: z.coerce.number().pipe(z.int32().min(0)).optional() });

export const GET = route<{ id: string }>(async ({ request, params, runtime }) =>
  Response.json({ events: await readTrace(runtime.db, params.id, readQuery(request, query).after) }),
);
