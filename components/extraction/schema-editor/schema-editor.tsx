"use client";

import { type FormEvent, useId, useState } from "react";
import { api } from "@/components/shared/api";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { useDraft } from "@/components/shared/use-draft";
import { useSchemas } from "@/components/shared/use-schemas";
import { Button } from "@/components/ui/button";
import { DialogFooter } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";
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

type Props = { saved: SchemaListing | undefined; onChoose(name: string): void; onClose(): void };

export default function SchemaEditor({ saved, onChoose, onClose }: Props) {
  const { schemas, reload } = useSchemas();
  const [name, setName] = useState(saved?.name ?? "");
  const [draft, setDraft] = useDraft(`extract:schema:${saved?.name ?? ""}`);
  const [cleared, setCleared] = useState(false);
  const [replaced, setReplaced] = useState<string>();
  const [deleting, setDeleting] = useState(false);
  const { run, pending, error } = useAction();
  const nameId = useId();

  const text = draft || (cleared ? "" : JSON.stringify(saved?.json ?? starter, null, 2));
  const replacesAnother =
    name.trim() !== saved?.name && schemas.some((one) => one.name === name.trim() && !one.builtIn);
  const pathOf = (schemaName: string) => `/api/schemas/${encodeURIComponent(schemaName)}`;

  function write(typed: string) {
    setDraft(typed);
    setCleared(typed === "");
    setReplaced(undefined);
  }
  function copy({ json }: SchemaListing) {
    write(JSON.stringify(json, null, 2));
    setReplaced(replaced ?? text);
  }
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
    <>
      <form onSubmit={save} className="flex min-h-0 flex-col gap-3">
        <div className="flex items-center gap-3">
          <label htmlFor={nameId} className="font-medium text-[13px]">
            Name
          </label>
          <Input
            id={nameId}
            autoFocus
            required
            pattern=".*\S.*"
            maxLength={64}
            autoComplete="off"
            placeholder="ticket"
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </div>
        {!saved && (
          <CopyButtons
            schemas={schemas}
            onCopy={copy}
            onUndo={replaced === undefined ? undefined : () => write(replaced)}
          />
        )}
        <SchemaCode text={text} onChange={write} />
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
      {saved && deleting && (
        <ConfirmDialog
          title={`Delete “${saved.name}”?`}
          action="Delete"
          onConfirm={() => api(pathOf(saved.name), { method: "DELETE" }).then(() => finish("order"))}
          onClose={() => setDeleting(false)}
        >
          Results made with it keep their own copy.
        </ConfirmDialog>
      )}
    </>
  );
}

type CopyProps = { schemas: SchemaListing[]; onCopy(original: SchemaListing): void; onUndo?(): void };

/** A copy names its original under `x-kind`, and so is checked as that is. */
function CopyButtons({ schemas, onCopy, onUndo }: CopyProps) {
  const originals = schemas.filter(({ builtIn, json }) => builtIn && json);
  return (
    <div className="flex min-h-7 flex-wrap items-center gap-1.5">
      <span className="mr-2 font-medium text-[13px]">Copy</span>
      {originals.map((original) => (
        <Button
          key={original.name}
          variant="outline"
          size="sm"
          aria-label={`Copy ${original.name}`}
          onClick={() => onCopy(original)}
        >
          {original.name}
        </Button>
      ))}
      {onUndo && (
        <Button variant="ghost" size="sm" onClick={onUndo}>
          Undo
        </Button>
      )}
    </div>
  );
}
