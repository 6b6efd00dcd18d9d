import type { NextConfig } from "next";
import { PHASE_DEVELOPMENT_SERVER, PHASE_PRODUCTION_SERVER } from "next/constants";

const config: NextConfig = {
  poweredByHeader: false,
  // Compression would hold back streamed text.
  compress: false,
  // `npm run check` checks the types; doing it again would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["@jitl/quickjs-wasmfile-release-sync", "better-sqlite3", "piscina", "unpdf"],
  turbopack: { root: __dirname },
  // The dev server would write an AGENTS.md into the checkout.
  agentRules: false,
  experimental: {
    // The dev server would ask the registry about upgrades, and the app needs no network.
    agentUpgrade: false,
    // An installed copy's folder may be read-only.
    isrFlushToDisk: false,
    // Loading every route first would hold up the start.
    preloadEntriesOnStart: false,
  },
};

const rightCommands: Record<string, string> = {
  [PHASE_DEVELOPMENT_SERVER]: "npm run dev",
  [PHASE_PRODUCTION_SERVER]: "npm start",
};

/** Refuses a bare `next dev` or `next start`. Next reads this file before it answers any request. */
export default function configFor(phase: string): NextConfig {
  const command = rightCommands[phase];
  if (command && !process.env.COUNTERSIGN_SERVER) {
    console.error(
      `Start Countersign with: ${command}\n` +
        "Next's own server would listen on every interface, send no security headers and cut work short when it stops.",
    );
    process.exit(1);
  }
  return config;
}
