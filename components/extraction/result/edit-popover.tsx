"use client";

import { type FormEvent, type ReactNode, type RefObject, useId, useState } from "react";
import { type Draft, readDraft, toDraft } from "@/components/schema-form/draft";
import { FieldControl, FieldHelp } from "@/components/schema-form/field-control";
import type { Slot } from "@/components/schema-form/to-field";
import { browserWritesComma } from "@/components/schema-form/typed-number";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { Popover, PopoverAnchor, PopoverContent } from "@/components/ui/popover";
import type { Field } from "./field";
import { labelOf } from "./field";
import { slotOf } from "./field-text";

type Props = {
  title: string;
  anchor: RefObject<HTMLElement | null>;
  fields: Field[];
  hint?: ReactNode;
  /** Gets a value for each field, in order. */
  onSave(values: unknown[]): Promise<void>;
  onClose(): void;
};

type Entry = { label: string; slot: Slot; draft: Draft };

export function EditPopover({ title, anchor, fields, hint, onSave, onClose }: Props) {
  const { run, pending, error } = useAction();
  const [entries, setEntries] = useState(() => fields.map(toEntry));

  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    run(async () => {
      await onSave(entries.map(readEntry));
      onClose();
    });
  }

  return (
    <Popover open onOpenChange={onClose}>
      <PopoverAnchor virtualRef={anchor as RefObject<HTMLElement>} />
      <PopoverContent aria-label={title} onCloseAutoFocus={() => anchor.current?.focus({ preventScroll: true })}>
        <form onSubmit={save} className="flex flex-col gap-2.5">
          {entries.map((entry, index) => (
            <FieldInput
              key={entry.label}
              {...entry}
              onChange={(draft) => setEntries(entries.with(index, { ...entry, draft }))}
            />
          ))}
          {hint && <p className="wrap-anywhere text-muted-foreground text-xs">{hint}</p>}
          <ErrorNotice error={error} />
          <div className="flex justify-end gap-2">
            <Button variant="ghost" size="sm" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" size="sm" disabled={pending}>
              Save and check
            </Button>
          </div>
        </form>
      </PopoverContent>
    </Popover>
  );
}

function toEntry(field: Field): Entry {
  const slot = slotOf(field);
  return { label: labelOf(field.pointer), slot, draft: toDraft(slot, field.value) };
}

function readEntry({ label, slot, draft }: Entry): unknown {
  const { value, issues } = readDraft(slot, draft, browserWritesComma());
  if (issues[0]) throw new Error(`${label}: ${issues[0].message}`);
  return value;
}

function FieldInput({ label, slot, draft, onChange }: Entry & { onChange(draft: Draft): void }) {
  const id = useId();
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="wrap-anywhere font-medium font-mono text-xs">
        {label}
      </label>
      <FieldControl {...{ id, slot, draft, onChange }} placeholder="Not stated" aria-describedby={`${id}-help`} />
      <FieldHelp id={`${id}-help`} {...{ slot, draft }} />
    </div>
  );
}
