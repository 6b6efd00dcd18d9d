import { useMemo, useSyncExternalStore } from "react";
import { statusOf, toTurns } from "@/lib/agent/log/turn";
import { createLiveConversation } from "./live-conversation";

const neverChanges = () => () => {};

/** With no id it is an empty conversation that has not been stored yet. */
export function useConversation(id: string | undefined) {
  const live = useMemo(() => createLiveConversation(id ?? ""), [id]);
  const subscribe = id ? live.subscribe : neverChanges;
  const { events, loaded, progress, error } = useSyncExternalStore(subscribe, live.getSnapshot, live.getSnapshot);
  const turns = useMemo(() => toTurns(events), [events]);
  return { live, turns, progress, error, status: statusOf(turns.at(-1)), loading: Boolean(id) && !loaded && !error };
}
