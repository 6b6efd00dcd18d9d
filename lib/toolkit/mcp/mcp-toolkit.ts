import type { Tool as Definition } from "@modelcontextprotocol/client";
import { messageOf } from "@/lib/errors";
import type { McpServer } from "../config/tools-config-schema";
import { keepConnected, type Offer } from "../remote/keep-connected";
import type { Tool } from "../tool";
import type { Toolkit } from "../toolkit";
import { type Caller, type Heartbeat, serveMcp } from "./serve-mcp";
import { toTool } from "./to-tool";

/** Returns at once. The server is connected to, and kept connected, in the background. */
export function mcpToolkit(name: string, server: McpServer, heartbeat?: Heartbeat): Toolkit {
  let current: Caller;
  // A tool that is defined as before stays the same object, and so keeps its breaker, rate limit and cache.
  let byDefinition = new Map<string, Tool>();

  let names: string[] = [];

  function toOffer(definitions: Definition[]): Offer {
    names = definitions.map((definition) => definition.name);
    const before = byDefinition;
    const leftOut: string[] = [];
    byDefinition = new Map();
    for (const definition of definitions) {
      const key = JSON.stringify(definition);
      try {
        byDefinition.set(key, before.get(key) ?? toTool(definition, { name, client: () => current }));
      } catch (error) {
        leftOut.push(`${definition.name} is left out. ${messageOf(error)}`);
      }
    }
    return { tools: [...byDefinition.values()], leftOut };
  }

  const connection = keepConnected(({ signal, offer }) =>
    serveMcp({
      server,
      signal,
      heartbeat,
      onListed(client, definitions) {
        current = client;
        offer(toOffer(definitions));
      },
    }),
  );

  return {
    name,
    description: server.description ?? `An MCP server over ${server.url ? "HTTP" : "stdio"}.`,
    source: "MCP",
    connection,
    get tools() {
      return connection.tools();
    },
    get allNames() {
      return names;
    },
  };
}
