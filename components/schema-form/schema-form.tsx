"use client";

import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { ApiError } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { describeIssues, type Issue } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Draft, readDraft, toDraft } from "./draft";
import { FormField, Members } from "./form-field";
import { type Field, toRootSlot } from "./to-field";
import { browserWritesComma } from "./typed-number";

type Props = {
  schema: JsonSchema;
  initial?: unknown;
  submitLabel: string;
  /** If it throws an `ApiError` with issues, each is shown at its field and the form keeps what was typed. */
  onSubmit(value: unknown): Promise<unknown>;
  /** More buttons, after the one that submits. */
  children?: ReactNode;
};

/** A typed form for any tool, made from its input schema. */
export function SchemaForm({ schema, initial = {}, submitLabel, onSubmit, children }: Props) {
  const root = useMemo(() => toRootSlot(schema), [schema]);
  const { field } = root;
  const [draft, setDraft] = useState<Draft>(() => toDraft(root, initial));
  const { run, pending, error } = useAction();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector<HTMLElement>("input, select, textarea, button")?.focus(), []);

  async function submit() {
    const { value, issues } = readDraft(root, draft, browserWritesComma());
    if (issues.length > 0) throw new ApiError(422, describeIssues(issues), issues);
    await onSubmit(value ?? {});
  }

  const binding = { draft, onChange: setDraft, pointer: "", issues: error instanceof ApiError ? error.issues : [] };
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
      <ErrorNotice error={summarise(binding.issues, field) ?? error} />
      <div className="flex gap-2">
        <Button type="submit" disabled={pending}>
          {submitLabel}
        </Button>
        {children}
      </div>
    </form>
  );
}

/** Issues that all stand at their fields need only be named. */
function summarise(issues: Issue[], field: Field): string | undefined {
  if (field.kind !== "object" || issues.length === 0) return undefined;
  const pointers = new Set(issues.map(({ pointer }) => pointer));
  const names = field.members.map(({ name }) => name).filter((name) => pointers.has(toPointer([name])));
  return names.length === pointers.size ? `Check ${new Intl.ListFormat("en").format(names)}.` : undefined;
}
