import { route } from "@/app/api/route-handler";
import { version } from "@/lib/version";

export const GET = route(async ({ runtime: { models, config } }) =>
  Response.json({ status: "ok", version, model: models.default.id, toolData: config.TOOL_DATA }),
);
