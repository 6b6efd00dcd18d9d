"use client";

import { Plus, Trash2 } from "lucide-react";
import { useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Issue } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";
import { FieldControl } from "./field-control";
import type { Field, Member } from "./to-field";

type Binding = { value: unknown; onChange(value: unknown): void; pointer: string; issues: Issue[] };

export function FormField({ name, required, field, ...binding }: Member & Binding) {
  const id = useId();
  const issue = binding.issues.find(({ pointer }) => pointer === binding.pointer);
  const fault = issue && required && binding.value === undefined ? "A value is needed." : issue?.message;
  const caption = (
    <>
      <span className="font-medium font-mono">{name}</span>
      {!required && <span className="text-muted-foreground"> optional</span>}
    </>
  );
  const help = (
    <p id={`${id}-help`} className={cn("wrap-anywhere text-xs", fault ? "text-destructive" : "text-muted-foreground")}>
      {fault ?? field.description}
    </p>
  );

  if (field.kind === "object" || field.kind === "list") {
    return (
      <fieldset className="col-span-full flex min-w-0 flex-col gap-2 rounded-md border px-3 pt-1 pb-3">
        <legend className="px-1 text-xs">{caption}</legend>
        {field.kind === "object" ? (
          <Members members={field.members} {...binding} optional={!required} />
        ) : (
          <Items item={field.item} {...binding} />
        )}
        {help}
      </fieldset>
    );
  }

  const wide =
    field.kind === "json" || (field.kind === "text" && (field.multiline || /\n|.{40}/.test(`${binding.value}`)));
  return (
    <div className={cn("flex min-w-0 flex-1 flex-col gap-1", wide && "col-span-full")}>
      <label htmlFor={id} className="text-xs">
        {caption}
      </label>
      <FieldControl
        id={id}
        field={field}
        value={binding.value}
        onChange={(value) => binding.onChange(value ?? (required && field.nullable ? null : undefined))}
        aria-invalid={fault !== undefined}
        aria-describedby={`${id}-help`}
      />
      {help}
    </div>
  );
}

export function Members({
  members,
  optional,
  value,
  onChange,
  pointer,
  issues,
}: Binding & { members: Member[]; optional?: boolean }) {
  const object = isObject(value) ? value : {};

  function set(name: string, member: unknown) {
    const entries = Object.entries({ ...object, [name]: member }).filter(([, kept]) => kept !== undefined);
    onChange(optional && entries.length === 0 ? undefined : Object.fromEntries(entries));
  }

  return (
    <div className="grid gap-3 sm:grid-cols-2">
      {members.map((member) => (
        <FormField
          key={member.name}
          {...member}
          value={Object.hasOwn(object, member.name) ? object[member.name] : undefined}
          onChange={(next) => set(member.name, next)}
          pointer={pointer + toPointer([member.name])}
          issues={issues}
        />
      ))}
    </div>
  );
}

function Items({ item, value, onChange, pointer, issues }: Binding & { item: Field }) {
  const items: unknown[] = Array.isArray(value) ? value : [];
  // Controls hold their own text, so all are remade when a removal shifts the items under them.
  const [removals, setRemovals] = useState(0);

  function remove(index: number) {
    setRemovals(removals + 1);
    onChange(items.toSpliced(index, 1));
  }

  return (
    <>
      {items.map((one, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: items have no identity but their place.
        <div key={`${removals}-${index}`} className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-1">
          <div>
            <FormField
              name={`Item ${index + 1}`}
              required
              field={item}
              value={one}
              onChange={(next) => onChange(items.with(index, next))}
              pointer={`${pointer}/${index}`}
              issues={issues}
            />
          </div>
          <Button
            variant="ghost"
            size="icon"
            className="mt-5"
            aria-label={`Remove item ${index + 1}`}
            onClick={() => remove(index)}
          >
            <Trash2 />
          </Button>
        </div>
      ))}
      <Button
        variant="outline"
        size="sm"
        className="self-start"
        onClick={() => onChange([...items, item.kind === "object" ? {} : null])}
      >
        <Plus /> Add an item
      </Button>
    </>
  );
}
