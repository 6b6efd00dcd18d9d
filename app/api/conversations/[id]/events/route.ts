import { eventsQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { jsonResponse } from "@/lib/http/json-response";
import { readQuery } from "@/lib/http/read-body";

export const GET = route<{ id: string }>(async ({ request, params, workspace }) =>
  jsonResponse({ events: await workspace.agent.events(params.id, readQuery(request, eventsQuery).after) }),
);
