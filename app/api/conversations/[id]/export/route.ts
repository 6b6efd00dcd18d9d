import { route } from "@/app/api/route-handler";
import { exportTrace } from "@/lib/agent/trace";
import { download } from "@/lib/http/download";

export const GET = route<{ id: string }>(async ({ params: { id }, runtime }) => {
  const trace = { conversation: await runtime.agent.get(id), ...(await exportTrace(runtime.db, id)) };
  return download(JSON.stringify(trace, null, 2), { name: `${id}.json`, type: "application/json" });
});
