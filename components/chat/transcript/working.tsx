"use client";

import { LoaderCircle } from "lucide-react";
import { useEffect, useState } from "react";
import { useReplySoFar } from "@/components/feed/use-reply-so-far";
import type { EventOf } from "@/lib/agent/log/events";
import { openCalls, type Turn } from "@/lib/agent/log/turn";
import { limits } from "@/lib/limits";
import type { LiveConversation } from "../live-conversation";
import { Prose } from "./prose";

/** What the model is doing now: its text as it comes, or else what is being waited for. */
export function Working({ turn, live }: { turn: Turn; live: LiveConversation }) {
  const last = turn.events.at(-1);
  const draft = useReplySoFar(live.id, last?.seq);
  if (draft) return <Prose text={draft} unverified={[]} />;
  if (openCalls(turn).length > 0) return null;

  const repairs = turn.repairs.length;
  const doing = repairs > 0 ? `Repairing an invalid call (${repairs} of ${limits.repairs})…` : "Thinking…";
  return (
    <p className="flex gap-2 text-[13px] text-muted-foreground leading-6">
      <LoaderCircle className="mt-1.25 size-3.5 shrink-0 motion-safe:animate-spin" />
      {last?.type === "retry" ? <Waiting key={last.seq} retry={last} /> : doing}
    </p>
  );
}

function Waiting({ retry }: { retry: EventOf<"retry"> }) {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.ceil((Date.parse(retry.at) + retry.waitMs - now) / 1000);
  return (
    <span className="wrap-anywhere">{`${retry.reason} Trying again${seconds > 0 ? ` in ${seconds} s` : ""}…`}</span>
  );
}
