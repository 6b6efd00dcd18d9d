import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ticket = { name: "ticket", in: "query", required: true, schema: { type: "string" } };
const pay = { operationId: "pay", summary: "Pays a ticket.", parameters: [ticket], responses: {} };
const spec = { openapi: "3.1.0", info: { title: "Payments", version: "1" }, paths: { "/pay": { post: pay } } };

/** The tool `pay({ ticket })`, served over OpenAPI by this process, so that its count of runs survives any kill. */
export async function startOutsideTool(onRun?: (ticket: string) => unknown) {
  const runs: string[] = [];
  const server = createServer(async (request, response) => {
    const given = new URLSearchParams(request.url?.split("?")[1]).get("ticket") ?? "";
    runs.push(given);
    await onRun?.(given);
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify({ paid: given }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const folder = mkdtempSync(join(tmpdir(), "countersign-tool-"));
  const [specFile, TOOLS_CONFIG] = [join(folder, "payments.json"), join(folder, "countersign.json")];
  writeFileSync(specFile, JSON.stringify(spec));
  const payments = { spec: specFile, baseUrl, defaults: { timeoutMs: 120_000 } };
  writeFileSync(TOOLS_CONFIG, JSON.stringify({ openapi: { payments } }));
  return {
    runs,
    env: { TOOLS_CONFIG },
    close() {
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true });
    },
  };
}
