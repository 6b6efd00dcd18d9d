// The feed says what has changed, and a page then reads that through the same routes as ever. So there is one way to
// read anything, a message is always small, and catching up after a lost connection is only reading again.

export type FeedMessage =
  /** These answers of the API have changed. A path that ends in `*` stands for all that begin with it. */
  | { type: "stale"; paths: string[] }
  /** A conversation's log has grown to `lastSeq`. */
  | { type: "conversation"; id: string; lastSeq: number }
  /** Part of the reply that the model is writing after event `afterSeq`, from `offset` in it. */
  | { type: "text"; id: string; afterSeq: number; offset: number; text: string }
  | { type: "progress"; id: string; callId: string; message: string }
  /** The connection is alive, and so is the session. */
  | { type: "heartbeat" };

export const feedPath = "/api/feed";

export const heartbeatMs = 5000;

/** Every feed begins by calling this stale, since it cannot know what was missed before. */
export const everything = "/api/*";

/** Marks a read that the feed prompted, and not the person. It is counted apart from their rate limit. */
export const refreshHeader = "countersign-refresh";

export function covers(paths: string[], path: string): boolean {
  return paths.some((one) => (one.endsWith("*") ? path.startsWith(one.slice(0, -1)) : path === one));
}

/** A list, one of its members, or what that holds. An export is not among them. */
export function isRefreshable(path: string): boolean {
  const [, root, collection, , part, ...deeper] = path.split("/");
  const isListing = part === undefined || part === "events" || part === "documents";
  return root === "api" && collection !== undefined && isListing && deeper.length === 0;
}
