import { route } from "@/app/api/route-handler";

export const DELETE = route<{ id: string }>(async ({ params, workspace }) => {
  await workspace.agent.permissions.revoke(params.id);
  return new Response(null, { status: 204 });
});
