import { once } from "node:events";
import { createServer, get, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import next from "next";
import { startedRuntime } from "@/app/started-runtime";
import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { problemHeaders, toProblem } from "@/lib/http/problem";
import { refuseForeign } from "@/lib/http/refuse-foreign";
import { securityHeaders } from "@/lib/http/security-headers";
import { logFault } from "@/lib/log";
import { toolDataLabels } from "@/lib/tool-data";
import { root } from "../root.mjs";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
type Host = { config: Config; server: Server };

// Longer than a proxy keeps an idle connection, or it could send a request down one that we are closing.
const keepAliveTimeout = 125_000;

/** Our own server in front of Next, so that pages are guarded too and a shutdown can put work in order. */
export async function serve({ config, dev }: { config: Config; dev: boolean }): Promise<void> {
  const handler = Promise.withResolvers<Handler>();
  const headers = new Map(Object.entries(securityHeaders({ dev })));
  const server = createServer({ keepAliveTimeout }, async (request, response) => {
    response.setHeaders(headers);
    // Next sends the headers by themselves just before the first chunk. Left to Node, both go out in one write.
    response.flushHeaders = () => {};
    // Closing a server ends only the connections that are idle at that moment.
    response.once("close", () => server.listening || server.closeIdleConnections());
    if (!admit(request, response, { config, server })) return;
    try {
      await (await handler.promise)(request, response);
    } catch (error) {
      if (!request.destroyed || request.complete) logFault("request_failed", error);
      response.destroy();
    }
  });
  const port = await listen(server, config);
  const url = `http://${config.HOST.includes(":") ? `[${config.HOST}]` : config.HOST}:${port}`;

  // Without this, next.config.ts takes the server for a bare `next start` and stops it.
  process.env.COUNTERSIGN_SERVER = "1";
  const app = next({ dev, dir: root, hostname: config.HOST, port, httpServer: server });
  await withoutChatter(() => app.prepare());
  handler.resolve(app.getRequestHandler());

  // The runtime lives in Next's bundle, and the first request starts it.
  await askForHealth(server);
  const runtime = await startedRuntime.current;
  if (!runtime) throw new AppError("unavailable", "Countersign could not start; the reason is above.");

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, async () => {
      if (!server.listening) return;
      server.close();
      await runtime.close();
      process.exit(0);
    });
  }

  console.log(`\nCountersign is ready at ${url}`);
  if (config.AUTH === "accounts" && config.APP_URL) console.log(`  Open   ${config.APP_URL}`);
  console.log(`  Model  ${runtime.models.default.label}`);
  console.log(`  Data   ${toolDataLabels[config.TOOL_DATA]} (TOOL_DATA=${config.TOOL_DATA})`);
  console.log(`  Store  ${config.DATABASE_URL ? "PostgreSQL" : config.DATA_DIR}\n`);
}

/** Under the name "localhost", which the Host guard accepts whatever address we listen on. */
async function askForHealth(server: Server): Promise<void> {
  const { address, port } = server.address() as AddressInfo;
  const host = { "0.0.0.0": "127.0.0.1", "::": "::1" }[address] ?? address;
  const [response] = await once(get({ host, port, path: "/api/health", headers: { host: "localhost" } }), "response");
  await once(response.resume(), "end");
}

/** Next reports on its own start with `console.log`, and has no switch for that. Its warnings still show. */
async function withoutChatter(work: () => Promise<void>): Promise<void> {
  const { log } = console;
  console.log = () => {};
  await work().finally(() => {
    console.log = log;
  });
}

function admit(request: IncomingMessage, response: ServerResponse, { config, server }: Host): boolean {
  try {
    if (!server.listening) {
      response.setHeader("connection", "close");
      throw new AppError("unavailable", "The server is shutting down. Send the request again.");
    }
    refuseForeign({ method: request.method ?? "GET", header: (name) => request.headers[name]?.toString() }, config);
    return true;
  } catch (error) {
    const problem = toProblem(error);
    response.writeHead(problem.status, problemHeaders).end(JSON.stringify(problem));
    return false;
  }
}

function listen(server: Server, { PORT, HOST }: Config): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const cause = error.code === "EADDRINUSE" ? "is in use" : `cannot be opened on ${HOST} (${error.code})`;
      reject(new AppError("unavailable", `PORT ${PORT} ${cause}. Choose another, as in: PORT=3001 npm start`));
    });
    server.listen(PORT, HOST, () => resolve((server.address() as AddressInfo).port));
  });
}
