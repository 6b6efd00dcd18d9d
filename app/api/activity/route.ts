import { route } from "@/app/api/route-handler";
import { readActivity } from "@/lib/agent/activity";

export const GET = route(async ({ runtime }) => Response.json(await readActivity(runtime.db)));
