import { useEffect } from "react";
import type { Middleware } from "swr";
import { api } from "@/components/shared/api";
import { covers, type FeedMessage, isRefreshable, refreshHeader } from "@/lib/feed/messages";

/** An answer of the API that SWR holds, with a way to read it again for each hook that shows it now. */
type Held = { path: string; isStale: boolean; isRefreshing: boolean; readers: Set<() => Promise<unknown>> };

/** A list that keeps changing, as a running batch's does, is left alone for this long after each read. */
const restMs = 500;

const held = new Map<string, Held>();

const pathOf = (url: string) => url.split("?")[0] ?? url;

export function refreshStale(message: FeedMessage): void {
  if (message.type !== "stale") return;
  for (const answer of held.values()) {
    answer.isStale ||= covers(message.paths, answer.path);
    void refresh(answer);
  }
}

/** What nobody can see stays stale until it is shown again. */
async function refresh(answer: Held): Promise<void> {
  const [read] = answer.readers;
  if (!read || !answer.isStale || answer.isRefreshing || document.hidden) return;
  Object.assign(answer, { isStale: false, isRefreshing: true });
  // A failure is SWR's to show and to retry.
  await read().catch(() => {});
  setTimeout(() => {
    answer.isRefreshing = false;
    void refresh(answer);
  }, restMs);
}

function show(key: string, path: string, read: () => Promise<unknown>): () => void {
  const answer = held.get(key) ?? { path, isStale: false, isRefreshing: false, readers: new Set() };
  held.set(key, answer);
  const refreshIfStale = () => void refresh(answer);
  answer.readers.add(read);
  document.addEventListener("visibilitychange", refreshIfStale);
  refreshIfStale();
  return () => {
    answer.readers.delete(read);
    document.removeEventListener("visibilitychange", refreshIfStale);
  };
}

/** Makes every `useSWR` and `useSWRInfinite` of an API path follow the feed, so that no page has to poll. */
export const keepCurrent: Middleware = (useSWRNext) =>
  // biome-ignore lint/correctness/noComponentHookFactories: that is what a middleware of SWR is.
  function useCurrent(key, fetcher, config) {
    const swr = useSWRNext(key, fetcher, config);
    const { mutate } = swr;
    const isPaged = typeof key === "function";
    const url: unknown = isPaged ? Reflect.apply(key, undefined, [0, null]) : key;
    useEffect(() => {
      if (typeof url !== "string" || !isRefreshable(pathOf(url))) return;
      return show(isPaged ? `pages of ${url}` : url, pathOf(url), () => mutate());
    }, [url, isPaged, mutate]);
    return swr;
  };

/** SWR's fetcher, so `useSWR<T>(path)` needs no second argument. */
export function fetchAnswer(url: string): Promise<unknown> {
  const isRefresh = [...held.values()].some(({ path, isRefreshing }) => isRefreshing && path === pathOf(url));
  return api(url, { headers: isRefresh ? { [refreshHeader]: "1" } : {} });
}
