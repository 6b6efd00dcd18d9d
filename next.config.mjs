// Not TypeScript, which Next would compile at every start.

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // Compression would hold back streamed text.
  compress: false,
  // `npm test` checks the types; doing it again would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["@jitl/quickjs-wasmfile-release-sync", "better-sqlite3", "unpdf"],
  turbopack: { root: import.meta.dirname },
  experimental: {
    // An installed copy's folder may be read-only.
    isrFlushToDisk: false,
    // Loading every route first would hold up the start.
    preloadEntriesOnStart: false,
  },
};

export default config;
