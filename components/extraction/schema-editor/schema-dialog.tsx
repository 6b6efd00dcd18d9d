"use client";

import { onDemand } from "@/components/shared/on-demand";
import { useSchemas } from "@/components/shared/use-schemas";
import { Dialog, DialogContent, DialogDescription, DialogTitle } from "@/components/ui/dialog";

const SchemaEditor = onDemand({ name: "The schema editor", load: () => import("./schema-editor") });

/** `from` is the schema now chosen: a saved one is edited, and a built-in one leads to a new one. */
type Props = { from: string; onChoose(name: string): void; onClose(): void };

export function SchemaDialog({ from, onChoose, onClose }: Props) {
  const saved = useSchemas().schemas.find(({ name, builtIn }) => name === from && !builtIn);
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent className="max-w-2xl">
        <DialogTitle>{saved ? "Edit schema" : "New schema"}</DialogTitle>
        <DialogDescription className="-mt-2">
          JSON Schema, draft-04 to 2020-12. A field’s description is shown to the model. Rules in CEL go at any level:{" "}
          <code className="text-xs">{'"x-rules": [{"rule": "self.total > 0"}]'}</code>
        </DialogDescription>
        <SchemaEditor saved={saved} onChoose={onChoose} onClose={onClose} />
      </DialogContent>
    </Dialog>
  );
}
