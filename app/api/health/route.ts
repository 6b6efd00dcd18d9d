import type { Health } from "@/app/api/openapi.json/response-schemas";
import { openRoute } from "@/app/api/route-handler";
import { problemHeaders, toProblem } from "@/lib/http/problem";
import { checkDiskSpace } from "@/lib/store/check-disk-space";
import { version } from "@/lib/version";

/** Healthy means that a decision could be recorded now, so this writes to the store and does not just read it. */
export const GET = openRoute(async ({ runtime: { models, config, agentHost } }) => {
  try {
    await checkDiskSpace(config);
    await agentHost.beat();
  } catch (error) {
    return Response.json({ ...toProblem(error), status: 503 }, { status: 503, headers: problemHeaders });
  }
  return Response.json({
    status: "ok",
    version,
    model: models.default.id,
    toolData: config.TOOL_DATA,
  } satisfies Health);
});
