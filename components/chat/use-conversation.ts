import { useChat } from "@ai-sdk/react";
import { useMemo, useSyncExternalStore } from "react";
import { statusOf, toTurns } from "@/lib/agent/log/turn";
import { createLiveConversation, type LiveConversation } from "./live-conversation";

const neverChanges = () => () => {};

/** With no id it is an empty conversation that has not been stored yet. */
export function useConversation(id: string | undefined) {
  const live = useMemo(() => createLiveConversation(id ?? ""), [id]);
  const subscribe = id ? live.subscribe : neverChanges;
  const { events, loaded, progress, error } = useSyncExternalStore(subscribe, live.getSnapshot, live.getSnapshot);
  const turns = useMemo(() => toTurns(events), [events]);
  return { live, turns, progress, error, status: statusOf(turns.at(-1)), loading: Boolean(id) && !loaded && !error };
}

/** The text that the model is writing now. The moment that an event follows it, the log takes over. */
export function useDraftReply(live: LiveConversation, afterSeq: number | undefined): string {
  const { messages } = useChat({ chat: live.chat, throttle: 40 });
  const part = messages.at(-1)?.parts.findLast((one) => one.type === "text");
  return part && part.providerMetadata?.countersign?.afterSeq === afterSeq ? part.text : "";
}
