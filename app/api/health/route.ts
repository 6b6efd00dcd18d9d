import type { Health } from "@/app/api/openapi.json/response-schemas";
import { openRoute } from "@/app/api/route-handler";
import { AppError } from "@/lib/errors";
import { toProblem } from "@/lib/http/problem";
import { checkDiskSpace } from "@/lib/store/sqlite/maintenance";
import { version } from "@/lib/version";

/** Healthy means that a decision could be recorded now, so this writes to the store and does not just read it. */
export const GET = openRoute(async ({ runtime: { models, config, agentHost } }) => {
  try {
    await checkDiskSpace(config);
    await agentHost.beat();
  } catch (error) {
    throw new AppError("unavailable", toProblem(error).detail);
  }
  return Response.json({
    status: "ok",
    version,
    model: models.default.id,
    toolData: config.TOOL_DATA,
  } satisfies Health);
});
