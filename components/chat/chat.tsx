"use client";
import { SearchX } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { mutate } from "swr";
import { api, isNotFound, respondAsync } from "@/components/shared/api";
import { EmptyState } from "@/components/shared/empty-state";
import { ErrorNotice } from "@/components/shared/error-notice";
import { unlessLeft } from "@/components/shared/unless-left";
import { useAction } from "@/components/shared/use-action";
import { Page } from "@/components/shell/page";
import { useConversations } from "@/components/shell/use-conversations";
import { TraceDrawer, TracePanel } from "@/components/trace/trace-panel";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import type { Conversation } from "@/lib/agent/conversation";
import { Composer } from "./composer";
import { OptionsButton } from "./options/options-button";
import { SourceBar } from "./options/source-bar";
import { useOptions } from "./options/use-options";
import { Announcer } from "./transcript/announcer";
import { Transcript } from "./transcript/transcript";
import { useConversation } from "./use-conversation";
import { Welcome } from "./welcome";

export function Chat() {
  const id = /^\/c\/([\w-]+)/.exec(usePathname())?.[1];
  const { live, turns, progress, status, loading, error } = useConversation(id);
  const { options, title, change } = useOptions(id);
  const { conversations, refresh } = useConversations();
  const action = useAction(id);

  const listed = conversations?.find((conversation) => conversation.id === id);

  async function sendMessage(text: string): Promise<void> {
    if (id) return live.command("/messages", { text });
    await unlessLeft(
      () => startConversation(options, text),
      (created) => history.pushState(null, "", `/c/${created}`),
    );
    void refresh();
  }

  if (isNotFound(error)) return <MissingConversation />;
  return (
    <>
      <Page
        title={listed?.title ?? title ?? (id ? "Conversation" : "New chat")}
        actions={
          <>
            <OptionsButton options={options} onChange={change} />
            <TraceDrawer id={id} turns={turns} />
          </>
        }
      >
        {turns.length > 0 ? (
          <Transcript key={id} live={live} turns={turns} progress={progress} />
        ) : (
          <div className="flex min-h-0 flex-1 flex-col overflow-y-auto px-4">
            {loading && <Skeleton className="mx-auto mt-6 h-24 w-full max-w-2xl" />}
            {!loading && !error && (
              <Welcome disabled={action.pending} onPick={(text) => action.run(() => sendMessage(text))} />
            )}
          </div>
        )}
        <div className="mx-auto flex w-full max-w-176 flex-col gap-2 px-4 pb-3">
          <ErrorNotice error={error ?? action.error} />
          <Composer
            draftKey={`message:${id ?? "new"}`}
            running={status === "running"}
            onSend={sendMessage}
            onStop={() => live.command("/stop")}
          />
          <SourceBar options={options} onChange={(next) => action.run(() => change(next))} />
        </div>
        <Announcer turn={turns.at(-1)} />
      </Page>
      <TracePanel id={id} turns={turns} />
    </>
  );
}

/** A refused first message must not leave an empty conversation behind. */
async function startConversation(options: object, text: string): Promise<string> {
  const conversation = await api<Conversation>("/api/conversations", { json: options });
  const url = `/api/conversations/${conversation.id}`;
  try {
    await api(`${url}/messages`, { json: { text }, headers: respondAsync });
  } catch (error) {
    await api(url, { method: "DELETE" }).catch(() => {});
    throw error;
  }
  await mutate(url, conversation, { revalidate: false });
  return conversation.id;
}

function MissingConversation() {
  const startAnother = (
    <Button asChild variant="outline">
      <Link href="/">Start a new chat</Link>
    </Button>
  );
  return (
    <Page title="Not found">
      <div role="alert" className="flex flex-1">
        <EmptyState icon={SearchX} title="There is no such conversation" action={startAnother}>
          It may have been deleted, or the address may be wrong.
        </EmptyState>
      </div>
    </Page>
  );
}
