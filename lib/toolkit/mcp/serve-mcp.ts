import { type Client, type Tool as Definition, SdkError, SdkErrorCode } from "@modelcontextprotocol/client";
import type { McpServer } from "../config/tools-config-schema";
import { openClient } from "./open-client";

type Options = { server: McpServer; signal: AbortSignal; onListed(client: Client, definitions: Definition[]): void };

// Over HTTP nothing tells us that a server has gone, so we ask.
const heartbeatMs = 15_000;

/** One connection, from its start until it is lost, which is thrown. Reports the server's tools as they change. */
export async function serveMcp({ server, signal, onListed }: Options): Promise<never> {
  const lost = Promise.withResolvers<unknown>();
  let refresh = () => {};
  const { client, ended, close, explain } = await openClient({ server, signal, onListChanged: () => refresh() });

  let [listing, stale, listed] = [false, false, false];
  refresh = async () => {
    stale = true;
    if (listing) return;
    listing = true;
    try {
      while (stale) {
        stale = false;
        const { tools } = await client.listTools(undefined, { cacheMode: "bypass" });
        listed = true;
        onListed(client, tools);
      }
    } catch (error) {
      // A server that is merely busy may be in the middle of someone's call.
      const isSlow = listed && error instanceof SdkError && error.code === SdkErrorCode.RequestTimeout;
      if (!isSlow) lost.resolve(error);
    }
    listing = false;
  };

  const heartbeat = server.url ? setInterval(refresh, heartbeatMs).unref() : undefined;
  client.onerror = ({ name }) => {
    // A listing's own fault, or a stray line in its reply, would have us ask again without end.
    if (server.url && !listing && name !== "SyntaxError" && name !== "ZodError") refresh();
  };
  refresh();

  const reason = await Promise.race([lost.promise, ended]);
  clearInterval(heartbeat);
  await close();
  throw explain(reason);
}
