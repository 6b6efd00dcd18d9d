import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import { createLiveConversation, type LiveConversation } from "@/components/chat/live-conversation";
import { SchemaForm } from "@/components/schema-form/schema-form";
import { api, respondAsync } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { unlessLeft } from "@/components/shared/unless-left";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent, DialogDescription, DialogTitle } from "@/components/ui/dialog";
import type { Conversation } from "@/lib/agent/conversation";
import type { ListedTool } from "@/lib/approvals/list-tools";
import { messageOf } from "@/lib/errors";

export function TryTool({ tool: { name, inputSchema } }: { tool: ListedTool }) {
  const [open, setOpen] = useState(false);
  const [stopError, setStopError] = useState<string>();
  const trial = useRef<AbortController>(undefined);
  const router = useRouter();

  /** Gives the conversation to go to, once the call waits for a decision or has run. A cancelled one is stopped. */
  async function run(input: unknown): Promise<string | undefined> {
    trial.current = new AbortController();
    const { signal } = trial.current;
    const { id, status } = await api<Conversation>(`/api/tools/${name}/try`, {
      json: { input },
      headers: respondAsync,
    });
    const live = createLiveConversation(id);
    if (status === "running") await untilPaused(live, signal);
    if (!signal.aborted) return id;
    await live.command("/stop").catch((error: unknown) => {
      setStopError(`The call could not be stopped, and may still be running. ${messageOf(error)}`);
      setOpen(true);
    });
  }

  function goTo(id: string | undefined): void {
    if (!id) return;
    setOpen(false);
    router.push(`/c/${id}`);
  }

  function close(): void {
    trial.current?.abort();
    setStopError(undefined);
    setOpen(false);
  }

  return (
    <Dialog open={open} onOpenChange={close}>
      <Button variant="outline" size="sm" aria-label={`Try it: ${name}`} onClick={() => setOpen(true)}>
        Try it
      </Button>
      <DialogContent className="max-w-lg">
        <DialogTitle className="wrap-anywhere">
          Try <span className="font-mono">{name}</span>
        </DialogTitle>
        <DialogDescription>
          No model is asked. The call goes to a new conversation, through the same rules, card and trace as any other.
        </DialogDescription>
        <ErrorNotice error={stopError} />
        <SchemaForm
          schema={inputSchema}
          submitLabel="Propose call"
          onSubmit={(input) => unlessLeft(() => run(input), goTo)}
        >
          <DialogClose asChild>
            <Button variant="ghost">Cancel</Button>
          </DialogClose>
        </SchemaForm>
      </DialogContent>
    </Dialog>
  );
}

/** An error ends the wait too, since the conversation's own page can show it and try again. */
async function untilPaused(live: LiveConversation, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  let unsubscribe = () => {};
  await new Promise((resolve) => {
    signal.addEventListener("abort", resolve);
    unsubscribe = live.subscribe(() => {
      const { loaded, error } = live.getSnapshot();
      if (error || (loaded && !live.isRunning())) resolve(undefined);
    });
  });
  unsubscribe();
}
