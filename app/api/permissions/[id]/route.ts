import { route } from "@/app/api/route-handler";
import { revokePermission } from "@/lib/store/permissions";

export const DELETE = route<{ id: string }>(async ({ params, runtime }) => {
  await revokePermission(runtime.db, params.id);
  return new Response(null, { status: 204 });
});
