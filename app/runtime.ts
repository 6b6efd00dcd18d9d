import { createAgent } from "@/lib/agent/agent";
import { type Config, readConfig } from "@/lib/config";
import { createBatches } from "@/lib/extraction/batches/batches";
import { createExtractions } from "@/lib/extraction/extractions";
import { createSchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import { createModels } from "@/lib/models/models";
import { openDatabase } from "@/lib/store/open-database";
import { extractionSpans, turnSpans } from "@/lib/telemetry/span-tree";
import { openToolbox } from "@/lib/toolkit/config/open-toolbox";
import { readToolsConfig } from "@/lib/toolkit/config/read-tools-config";
import type { Toolkit } from "@/lib/toolkit/toolkit";
import { builtInToolkits } from "@/tools";
import { startedRuntime } from "./started-runtime";

export type Runtime = Awaited<ReturnType<typeof createRuntime>>;

/** The one place where the parts are wired together. */
export async function createRuntime(config: Config, moreToolkits: Toolkit[] = []) {
  const models = createModels(config);
  const toolsConfig = readToolsConfig(config);
  const db = await openDatabase(config);
  const endpoint = config.OTEL_EXPORTER_OTLP_ENDPOINT;
  const telemetry = endpoint ? (await import("@/lib/telemetry/open-telemetry")).openTelemetry(endpoint) : undefined;

  const schemas = createSchemaLibrary(db);
  const extractions = createExtractions({
    db,
    models,
    schemas,
    onFinished: (extraction) => telemetry?.send(extractionSpans(extraction)),
  });
  const batches = createBatches({ db, extractions, schemas, models, concurrency: config.BATCH_CONCURRENCY });
  const builtIn = [...builtInToolkits({ config, extractions }), ...moreToolkits];
  const toolbox = await openToolbox({ builtIn, toolsConfig });
  const agent = createAgent({
    db,
    models,
    toolbox,
    schemas,
    extractions,
    policy: toolsConfig.policies,
    toolData: config.TOOL_DATA,
    onTurnClosed: (conversationId, turn) => telemetry?.send(turnSpans(conversationId, turn)),
  });

  return {
    config,
    toolsConfig,
    db,
    models,
    schemas,
    extractions,
    batches,
    toolbox,
    agent,

    /** Takes up the work that the store holds. A server does this; a command that only uses the runtime does not. */
    async start(): Promise<void> {
      await agent.recover();
      await batches.start();
    },

    async close(): Promise<void> {
      await Promise.all([agent.close(), batches.stop()]);
      await Promise.all([toolbox.close(), telemetry?.close()]);
      await db.destroy();
    },
  };
}

export function getRuntime(): Promise<Runtime> {
  startedRuntime.current ??= createRuntime(readConfig()).then(async (runtime) => {
    await runtime.start();
    return runtime;
  });
  return startedRuntime.current;
}
