import { openAccounts } from "@/lib/accounts/accounts";
import { localPerson, type Person } from "@/lib/accounts/person";
import { createAgentHost } from "@/lib/agent/host";
import { warmUpNumbers } from "@/lib/agent/steps/unverified-numbers";
import { createBatchHost } from "@/lib/batches/batches";
import type { Config } from "@/lib/config";
import { createId } from "@/lib/create-id";
import type { Extraction } from "@/lib/extraction/extraction";
import type { ExtractionServices } from "@/lib/extraction/extractions";
import { createExtractions } from "@/lib/extraction/extractions";
import { createSchemaLibrary } from "@/lib/extraction/schemas/schema-library";
import { createFeed } from "@/lib/feed/feed";
import { staleAfterDocument, staleAfterExtraction } from "@/lib/feed/stale-paths";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openBus } from "@/lib/store/bus";
import { openDatabase } from "@/lib/store/open-database";
import { lockForServer } from "@/lib/store/sqlite/server-lock";
import { extractionSpans, turnSpans } from "@/lib/telemetry/span-tree";
import { rulesInForce } from "@/lib/toolkit/config/check-rules";
import { openToolbox } from "@/lib/toolkit/config/open-toolbox";
import { readToolsConfig } from "@/lib/toolkit/config/read-tools-config";
import type { Toolkit } from "@/lib/toolkit/toolkit";
import { builtInToolkits } from "@/tools";
import type { Extractor } from "@/tools/orders/orders-toolkit";

export type Runtime = Awaited<ReturnType<typeof createRuntime>>;

export type Workspace = ReturnType<Runtime["workspaceOf"]>;

/** The one place where the parts are wired together. */
export async function createRuntime(config: Config, moreToolkits: Toolkit[] = []) {
  const unmetered = createModels(config, loadOfflineEngine);
  const toolsConfig = readToolsConfig(config);
  const db = await openDatabase(config);
  const bus = await openBus(config.DATABASE_URL);
  const accounts = await openAccounts({ config, db });
  const endpoint = config.OTEL_EXPORTER_OTLP_ENDPOINT;
  const telemetry = endpoint
    ? (await import("@/lib/telemetry/open-telemetry")).openTelemetry(endpoint, config)
    : undefined;
  const onFinished = (extraction: Extraction) => telemetry?.send(extractionSpans(extraction));

  function servicesOf(owner: string): ExtractionServices {
    const models = accounts.meter(unmetered, owner);
    const schemas = createSchemaLibrary(db, owner);
    function onStored(extraction: Extraction): void {
      onFinished(extraction);
      feed.markStale(owner, staleAfterExtraction);
    }
    return { models, schemas, extractions: createExtractions({ db, owner, models, schemas, onFinished: onStored }) };
  }

  const extractions: Extractor = { create: (request) => servicesOf(request.owner).extractions.create(request) };
  const builtIn = [...builtInToolkits({ config, extractions }), ...moreToolkits];
  const toolbox = await openToolbox({ builtIn, toolsConfig });
  const instance = createId("instance");
  let unlock: (() => void) | undefined;
  const batchHost = createBatchHost({
    db,
    bus,
    instance,
    isShared: Boolean(config.DATABASE_URL),
    servicesOf,
    concurrency: config.BATCH_CONCURRENCY,
    onFinished,
    onDocumentEnded: ({ owner, batchId }) => feed.markStale(owner, staleAfterDocument(batchId)),
  });
  const agentHost = createAgentHost({
    db,
    bus,
    toolbox,
    policy: () => rulesInForce(toolsConfig, toolbox.toolkits),
    toolData: config.TOOL_DATA,
    instance,
    databaseUrl: config.DATABASE_URL,
    onTurnClosed: (conversationId, turn) => telemetry?.send(turnSpans(conversationId, turn)),
  });
  const feed = createFeed({ db, bus, broadcaster: agentHost.broadcaster, toolbox });

  /** All that one person owns and can do. A route is given this, and no other way to the store. */
  function workspaceOf(person: Person) {
    const services = servicesOf(person.id);
    return { ...services, agent: agentHost.agentFor(person, services), batches: batchHost.batchesOf(person.id) };
  }

  return {
    // Commands act as the person at the machine.
    ...workspaceOf(localPerson),
    workspaceOf,
    config,
    toolsConfig,
    db,
    accounts,
    toolbox,
    agentHost,
    feed,

    /** Takes up the work that the store holds. A server does this; a command that only uses the runtime does not. */
    async start(): Promise<void> {
      if (!config.DATABASE_URL) unlock = lockForServer(config.DATA_DIR);
      warmUpNumbers();
      await agentHost.start();
      batchHost.start();
    },

    async close(): Promise<void> {
      await Promise.all([agentHost.close(), batchHost.stop()]);
      feed.close();
      await Promise.all([toolbox.close(), telemetry?.close(), bus.close()]);
      await db.destroy();
      unlock?.();
    },
  };
}
