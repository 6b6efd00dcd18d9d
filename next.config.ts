import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // Compression would hold back streamed text.
  compress: false,
  // `npm test` checks the types; doing it again would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["@jitl/quickjs-wasmfile-release-sync", "better-sqlite3", "unpdf"],
  turbopack: { root: import.meta.dirname },
};

export default config;
