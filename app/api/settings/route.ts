import { route } from "@/app/api/route-handler";
import type { Settings } from "@/components/shared/use-settings";
import { allowedToolData } from "@/lib/tool-data";
import { version } from "@/lib/version";

export const GET = route(async ({ runtime: { config }, workspace: { models } }) =>
  Response.json({
    version,
    model: models.default.id,
    models: models.list().map(({ id, label }) => ({ id, label })),
    toolData: config.TOOL_DATA,
    toolDataChoices: allowedToolData(config.TOOL_DATA),
  } satisfies Settings),
);
