"use client";

import { type FormEvent, useId, useState } from "react";
import { api } from "@/components/shared/api";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { useDraft } from "@/components/shared/use-draft";
import { Button } from "@/components/ui/button";
import { Dialog, DialogContent, DialogDescription, DialogFooter, DialogTitle } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";
import { useSchemas } from "../use-schemas";
import { syntaxFault } from "./locate-faults";
import { SchemaCode } from "./schema-code";

const starter = {
  type: "object",
  properties: {
    title: { type: "string" },
    due_date: { type: "string", format: "date" },
    priority: { enum: ["low", "normal", "high"] },
  },
  required: ["title"],
};

/** `from` is the schema now chosen: a saved one is edited, and a built-in one leads to a new one. */
type Props = { from: string; onChoose(name: string): void; onClose(): void };

export function SchemaEditor({ from, onChoose, onClose }: Props) {
  const { schemas, reload } = useSchemas();
  const saved = schemas.find(({ name, builtIn }) => name === from && !builtIn);
  const [name, setName] = useState(saved?.name ?? "");
  const [draft, setDraft] = useDraft(`extract:schema:${saved?.name ?? ""}`);
  const [cleared, setCleared] = useState(false);
  const [deleting, setDeleting] = useState(false);
  const { run, pending, error } = useAction();
  const nameId = useId();

  const text = draft || (cleared ? "" : JSON.stringify(saved?.json ?? starter, null, 2));
  const replacesAnother =
    name.trim() !== saved?.name && schemas.some((one) => one.name === name.trim() && !one.builtIn);
  const pathOf = (schemaName: string) => `/api/schemas/${encodeURIComponent(schemaName)}`;

  async function finish(chosen: string) {
    await reload();
    setDraft("");
    onChoose(chosen);
    onClose();
  }
  function save(event: FormEvent) {
    event.preventDefault();
    run(async () => {
      const fault = syntaxFault(text);
      if (fault) throw new Error(`The schema is not valid JSON. Mend line ${fault.line} first.`);
      await api(pathOf(name.trim()), { method: "PUT", json: { schema: JSON.parse(text) } });
      await finish(name.trim());
    });
  }

  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent className="max-w-2xl">
        <DialogTitle>{saved ? "Edit schema" : "New schema"}</DialogTitle>
        <DialogDescription className="-mt-2">
          JSON Schema, draft-04 to 2020-12. A field’s description is shown to the model.
        </DialogDescription>
        <form onSubmit={save} className="flex min-h-0 flex-col gap-3">
          <div className="flex items-center gap-3">
            <label htmlFor={nameId} className="font-medium text-[13px]">
              Name
            </label>
            <Input
              id={nameId}
              required
              pattern=".*\S.*"
              maxLength={64}
              autoComplete="off"
              placeholder="ticket"
              value={name}
              onChange={(event) => setName(event.target.value)}
            />
          </div>
          <SchemaCode
            text={text}
            onChange={(typed) => {
              setDraft(typed);
              setCleared(typed === "");
            }}
          />
          <ErrorNotice error={error} />
          <DialogFooter>
            {saved && (
              <Button variant="ghost" className="mr-auto" onClick={() => setDeleting(true)}>
                Delete
              </Button>
            )}
            <Button variant="outline" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={pending}>
              {replacesAnother ? "Replace and use" : "Save and use"}
            </Button>
          </DialogFooter>
        </form>
        {deleting && (
          <ConfirmDialog
            title={`Delete “${from}”?`}
            action="Delete"
            onConfirm={() => api(pathOf(from), { method: "DELETE" }).then(() => finish("order"))}
            onClose={() => setDeleting(false)}
          >
            Results made with it keep their own copy.
          </ConfirmDialog>
        )}
      </DialogContent>
    </Dialog>
  );
}
