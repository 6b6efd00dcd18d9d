import { route } from "@/app/api/route-handler";

export const GET = route(async ({ runtime }) => Response.json({ schemas: await runtime.schemas.list() }));
