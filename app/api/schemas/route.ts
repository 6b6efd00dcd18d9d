import { route } from "@/app/api/route-handler";

export const GET = route(async ({ workspace }) => Response.json({ schemas: await workspace.schemas.list() }));
