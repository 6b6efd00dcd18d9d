import { route } from "@/app/api/route-handler";

export const GET = route(async ({ workspace }) => Response.json(await workspace.agent.activity()));
