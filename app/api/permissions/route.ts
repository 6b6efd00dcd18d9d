import { route } from "@/app/api/route-handler";
import type { ListedPermission } from "@/lib/approvals/list-tools";
import { covers } from "@/lib/approvals/policy";

export const GET = route(async ({ runtime: { toolbox }, workspace: { agent } }) => {
  const tools = toolbox.all();
  const permissions = (await agent.permissions.list()).map((permission): ListedPermission => {
    const { fingerprint: _, ...shown } = permission;
    const tool = tools.find(({ name }) => name === permission.tool);
    if (!tool) return { ...shown, status: "unavailable" };
    return { ...shown, status: covers(permission, tool) ? "active" : "lapsed" };
  });
  return Response.json({ permissions });
});
