"use client";

import useSWRImmutable from "swr/immutable";
import { LoadStatus } from "@/components/shared/load-status";
import type { Reply } from "@/lib/agent/events";
import type { SentRequest } from "@/lib/agent/trace";
import { ReplyDetail } from "./reply-detail";

export function RequestDetail({ event, url }: { event: Reply; url: string }) {
  const request = useSWRImmutable<SentRequest>(url);
  return (
    <>
      {event.problems && <p className="wrap-anywhere text-destructive">{event.problems.join(" ")}</p>}
      <ReplyDetail reply={event.reply} request={request.data} />
      <LoadStatus of={request} />
    </>
  );
}
