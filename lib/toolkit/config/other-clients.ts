import { z } from "zod";
import type { Mistake } from "./config-error";
import type { McpServer } from "./tools-config-schema";

// People paste a server's entry from its README, which was written for some other client.

const names = z.array(z.string());
const grantsNothing = 'Grants nothing here. Use an "allow" rule in "policies".';

export const otherClientsKeys = {
  timeout: z
    .number()
    .positive()
    .max(2 ** 31 - 1)
    .optional()
    .describe("For each call: seconds up to 3600, and milliseconds above that. timeoutMs in defaults wins."),
  includeTools: names.optional().describe("The same as include."),
  excludeTools: names.optional().describe("The same as exclude."),
  disabledTools: names.optional().describe("The same as exclude."),
  autoApprove: z.union([names, z.boolean()]).optional().describe(grantsNothing),
  alwaysAllow: names.optional().describe(grantsNothing),
  trust: z.boolean().optional().describe(grantsNothing),
};

/** Some clients count in seconds, up to an hour, and others in milliseconds. A call is cut short by neither reading. */
const mostSeconds = 3600;

/** The entry with what other clients' keys say put under ours. */
export function inOwnKeys(server: McpServer): McpServer {
  const { serverUrl, httpUrl, transport, transportType, timeout, includeTools, excludeTools, disabledTools } = server;
  const join = (...lists: (string[] | undefined)[]) =>
    lists.some(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
  const timeoutMs = timeout && Math.ceil(timeout <= mostSeconds ? timeout * 1000 : timeout);
  return {
    ...server,
    url: server.url ?? serverUrl ?? httpUrl,
    type: server.type ?? transport ?? transportType,
    include: join(server.include, includeTools),
    exclude: join(server.exclude, excludeTools, disabledTools),
    defaults: timeoutMs ? { timeoutMs, ...server.defaults } : server.defaults,
  };
}

/** A pasted entry must not approve calls that nobody here decided to allow, nor seem to. */
export function findIgnoredGrants(servers: Record<string, McpServer>): Mistake[] {
  const message = 'grants nothing here, so these calls still ask. To allow them, add a rule to "policies".';
  return Object.entries(servers).flatMap(([name, server]) =>
    (["autoApprove", "alwaysAllow", "trust"] as const)
      .filter((key) => [server[key]].flat().some(Boolean))
      .map((key) => ({ path: ["mcpServers", name, key], message })),
  );
}
