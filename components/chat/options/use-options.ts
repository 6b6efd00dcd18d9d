import { useState } from "react";
import useSWR from "swr";
import { api } from "@/components/shared/api";
import type { Conversation, ConversationOptions } from "@/lib/agent/conversation";

export type Options = Partial<ConversationOptions>;

/** A stored conversation's options, or those that the next new one will start with. */
export function useOptions(id: string | undefined) {
  const url = id ? `/api/conversations/${id}` : null;
  const { data: stored, mutate } = useSWR<Conversation>(url);
  const [forNew, setForNew] = useState<Options>({});

  async function change(options: Options): Promise<void> {
    if (!url) return setForNew({ ...forNew, ...options });
    const optimisticData = stored && { ...stored, ...options };
    await mutate(api<Conversation>(url, { method: "PATCH", json: options }), { optimisticData, revalidate: false });
  }

  const options: Options = stored ?? forNew;
  return { options, title: stored?.title, change };
}
