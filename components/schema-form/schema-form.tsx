"use client";

import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { ApiError } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { describeIssues, type Issue } from "@/lib/errors";
import { toPointer, valueAt } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Draft, readDraft, toDraft } from "./draft";
import { FormField, Members } from "./form-field";
import { type Field, toRootSlot } from "./to-field";
import { browserWritesComma } from "./typed-number";

type Props = {
  schema: JsonSchema;
  initial?: unknown;
  /** The last draft that `onChange` was given, to go on from after a reload. Read it back with `parseJson`. */
  saved?: Draft;
  onChange?(draft: Draft): void;
  submitLabel: string;
  /** If it throws an `ApiError` with issues, each is shown at its field and the form keeps what was typed. */
  onSubmit(value: unknown): Promise<unknown>;
  /** More buttons, after the one that submits. */
  children?: ReactNode;
};

/** A typed form for any tool, made from its input schema. */
export function SchemaForm({ schema, initial = {}, saved, onChange, submitLabel, onSubmit, children }: Props) {
  const root = useMemo(() => toRootSlot(schema), [schema]);
  const { field } = root;
  const [draft, setDraft] = useState<Draft>(() => saved ?? toDraft(root, initial));
  const [sent, setSent] = useState<{ value: unknown }>();
  const { run, pending, error } = useAction();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector<HTMLElement>("input, select, textarea, button")?.focus(), []);

  const { value, issues: unreadable } = readDraft(root, draft, browserWritesComma());
  const refused = error instanceof ApiError ? error.issues : [];
  // A refusal stands until the value that it is about has been changed.
  const standing = refused.filter(({ pointer }) => jsonAt(value, pointer) === jsonAt(sent?.value, pointer));
  const issues = sent ? [...unreadable, ...standing] : [];

  function change(next: Draft) {
    setDraft(next);
    onChange?.(next);
  }

  async function submit() {
    setSent({ value });
    if (unreadable.length === 0) await onSubmit(value ?? {});
  }

  const binding = { draft, onChange: change, pointer: "", issues };
  const isEmpty = draft.kind === "members" && draft.members.length === 0;
  return (
    <form
      ref={form}
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        run(submit);
      }}
    >
      {field.kind !== "object" && <FormField name="arguments" required field={field} {...binding} />}
      {field.kind === "object" && !isEmpty && <Members field={field} {...binding} />}
      {isEmpty && <p className="text-[13px] text-muted-foreground">This tool takes no arguments.</p>}
      <ErrorNotice error={issues.length > 0 || refused.length > 0 ? summarise(issues, field) : error} />
      <div className="flex gap-2">
        <Button type="submit" disabled={pending}>
          {submitLabel}
        </Button>
        {children}
      </div>
    </form>
  );
}

function jsonAt(value: unknown, pointer: string): string | undefined {
  return JSON.stringify(valueAt(value, pointer));
}

/** Issues that all stand at their fields need only be named. */
function summarise(issues: Issue[], field: Field): string {
  const pointers = new Set(issues.map(({ pointer }) => pointer));
  const members = field.kind === "object" ? field.members : [];
  const names = members.map(({ name }) => name).filter((name) => pointers.has(toPointer([name])));
  const areAllNamed = names.length > 0 && names.length === pointers.size;
  return areAllNamed ? `Check ${new Intl.ListFormat("en").format(names)}.` : describeIssues(issues);
}
