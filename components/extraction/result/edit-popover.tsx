"use client";

import { type FormEvent, type ReactNode, type RefObject, useId } from "react";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { NativeSelect } from "@/components/ui/native-select";
import { Popover, PopoverAnchor, PopoverContent } from "@/components/ui/popover";
import { Textarea } from "@/components/ui/textarea";
import type { Field } from "./field";
import { labelOf } from "./field";
import { choicesOf, fromText, toText } from "./field-text";

type Props = {
  title: string;
  anchor: RefObject<HTMLElement | null>;
  fields: Field[];
  hint?: ReactNode;
  /** Gets a value for each field, in order. */
  onSave(values: unknown[]): Promise<void>;
  onClose(): void;
};

export function EditPopover({ title, anchor, fields, hint, onSave, onClose }: Props) {
  const { run, pending, error } = useAction();

  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const typed = [...new FormData(event.currentTarget).values()];
    run(() => onSave(fields.map((field, index) => fromText(String(typed[index]), field))).then(onClose));
  }

  return (
    <Popover open onOpenChange={onClose}>
      <PopoverAnchor virtualRef={anchor as RefObject<HTMLElement>} />
      <PopoverContent aria-label={title} onCloseAutoFocus={() => anchor.current?.focus({ preventScroll: true })}>
        <form onSubmit={save} className="flex flex-col gap-2.5">
          {fields.map((field) => (
            <FieldInput key={field.pointer} field={field} />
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

function FieldInput({ field }: { field: Field }) {
  const input = { id: useId(), name: "value", defaultValue: toText(field.value) };
  const choices = choicesOf(field);
  const Typed = input.defaultValue.includes("\n") ? Textarea : Input;
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={input.id} className="wrap-anywhere font-medium font-mono text-xs">
        {labelOf(field.pointer)}
      </label>
      {choices ? (
        <NativeSelect {...input}>
          <option value="">Not stated</option>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </NativeSelect>
      ) : (
        <Typed {...input} placeholder="Not stated" autoComplete="off" />
      )}
    </div>
  );
}
