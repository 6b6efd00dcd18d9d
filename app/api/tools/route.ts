import { route } from "@/app/api/route-handler";
import { listTools } from "@/lib/approvals/list-tools";

export const GET = route(async ({ runtime }) => Response.json(listTools(runtime.toolbox, runtime.toolsConfig)));
