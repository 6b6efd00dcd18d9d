import useSWR from "swr";
import { api } from "@/components/shared/api";
import { useValueDraft } from "@/components/shared/use-draft";
import type { Conversation, ConversationOptions } from "@/lib/agent/conversation";

export type Options = Partial<ConversationOptions>;

/** A stored conversation's options, or those that the next new one will start with. */
export function useOptions(id: string | undefined) {
  const url = id ? `/api/conversations/${id}` : null;
  const { data: stored, mutate } = useSWR<Conversation>(url);
  const [forNew = {}, setForNew] = useValueDraft<Options>("options:new");

  async function change(options: Options): Promise<void> {
    if (!url) return setForNew({ ...forNew, ...options });
    const optimisticData = stored && { ...stored, ...options };
    // The page shows the choice at once, so it must reach the server even if a reload follows.
    const saved = api<Conversation>(url, { method: "PATCH", json: options, keepalive: true });
    await mutate(saved, { optimisticData, revalidate: false });
  }

  const options: Options = stored ?? forNew;
  return { options, title: stored?.title, change };
}
