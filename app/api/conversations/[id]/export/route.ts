import { route } from "@/app/api/route-handler";
import { download } from "@/lib/http/download";

export const GET = route<{ id: string }>(async ({ params: { id }, workspace }) => {
  const trace = { conversation: await workspace.agent.get(id), ...(await workspace.agent.exportTrace(id)) };
  return download(JSON.stringify(trace, null, 2), { name: `${id}.json`, type: "application/json" });
});
