/**
 * Every route, by what guards it. A route that is missing here fails route-guards.spec.ts.
 *
 * - open: needs no sign-in.
 * - owned: names something of one person's, and is a 404 for anyone else.
 * - lists: shows the caller's own, and is the same whatever others have stored.
 * - shared: the same for everyone who is signed in.
 * - acts: takes no id of anyone's in its path; whatever it makes is the caller's.
 * - endless: a stream of the caller's own changes, as lib/feed/feed.test.ts checks.
 * - admin: a 403 for anyone but an administrator.
 */
export const guards = {
  open: ["GET /health", "POST /auth/sign-in", "POST /auth/sign-out"],
  owned: [
    "GET /conversations/[id]",
    "GET /conversations/[id]/events",
    "GET /conversations/[id]/events/[seq]/request",
    "GET /conversations/[id]/export",
    "GET /conversations/[id]/stream",
    "PATCH /conversations/[id]",
    "POST /conversations/[id]/calls/[callId]/again",
    "POST /conversations/[id]/calls/[callId]/decision",
    "POST /conversations/[id]/messages",
    "POST /conversations/[id]/retry",
    "POST /conversations/[id]/stop",
    "DELETE /conversations/[id]",
    "GET /extractions/[id]",
    "GET /extractions/[id]/export",
    "POST /extractions/[id]/corrections",
    "POST /extractions/[id]/acceptance",
    "DELETE /extractions/[id]",
    "GET /batches/[id]",
    "GET /batches/[id]/documents",
    "GET /batches/[id]/export",
    "POST /batches/[id]/cancel",
    "POST /batches/[id]/retry",
    "DELETE /batches/[id]",
    "DELETE /schemas/[name]",
    "DELETE /permissions/[id]",
    "DELETE /keys/[id]",
  ],
  lists: [
    "/activity",
    "/batches",
    "/conversations",
    "/extractions",
    "/keys",
    "/own-names",
    "/permissions",
    "/schemas",
  ].map((path) => `GET ${path}`),
  shared: ["GET /openapi.json", "GET /settings", "GET /tools"],
  acts: [
    "GET /me",
    "POST /me/password",
    "POST /batches",
    "POST /conversations",
    "POST /doctor",
    "POST /extractions",
    "POST /keys",
    "POST /schema-checks",
    "POST /tools/[name]/try",
    "PUT /own-names",
    "PUT /schemas/[name]",
    ...["GET", "POST", "PUT", "PATCH", "DELETE"].map((method) => `${method} /[...unknown]`),
  ],
  endless: ["GET /feed"],
  admin: ["GET /people", "POST /people", "DELETE /people/[id]"],
};

/** Bodies that are valid, so that it is the guard that refuses a request and not its parser. */
export const bodies = {
  "PATCH /conversations/[id]": { title: "Renamed" },
  "POST /conversations/[id]/calls/[callId]/decision": { decision: "approve" },
  "POST /conversations/[id]/messages": { text: "What is 1 + 1?" },
  "POST /extractions/[id]/corrections": { op: "replace", pointer: "/order_id", value: "changed" },
};
