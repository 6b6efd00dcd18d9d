import { useRouter } from "next/navigation";
import { useState } from "react";
import { SchemaForm } from "@/components/schema-form/schema-form";
import { api } from "@/components/shared/api";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent, DialogDescription, DialogTitle } from "@/components/ui/dialog";
import type { Conversation } from "@/lib/agent/conversation";
import type { ListedTool } from "@/lib/approvals/list-tools";

export function TryTool({ tool: { name, inputSchema } }: { tool: ListedTool }) {
  const [open, setOpen] = useState(false);
  const router = useRouter();

  async function propose(input: unknown): Promise<void> {
    const { id } = await api<Conversation>(`/api/tools/${name}/try`, { json: { input } });
    setOpen(false);
    router.push(`/c/${id}`);
  }

  return (
    <Dialog open={open} onOpenChange={setOpen}>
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
        <SchemaForm schema={inputSchema} submitLabel="Propose call" onSubmit={propose}>
          <DialogClose asChild>
            <Button variant="ghost">Cancel</Button>
          </DialogClose>
        </SchemaForm>
      </DialogContent>
    </Dialog>
  );
}
