"use client";

import { Plus, Trash2 } from "lucide-react";
import { useId } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Issue } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";
import { absent, blankOf, blanksOf, type Draft, labelOf, membersOf, textOf, toDraft, valueNeeded } from "./draft";
import { FieldControl, FieldHelp } from "./field-control";
import type { Field, Member, Slot } from "./to-field";

type Binding = { draft: Draft; onChange(draft: Draft): void; pointer: string; issues: Issue[] };

export function FormField({ name, required, field, ...binding }: Member & Binding) {
  const id = useId();
  const { draft, onChange } = binding;
  const slot = { field, required };
  const held = heldBlank(slot, draft);
  const issue = binding.issues.find(({ pointer }) => pointer === binding.pointer);
  const fault = issue && required && held && held.value === undefined ? valueNeeded : issue?.message;
  const caption = (
    <>
      <span className="font-medium font-mono">{name}</span>
      {!required && <span className="text-muted-foreground"> optional</span>}
    </>
  );
  const help = <FieldHelp id={`${id}-help`} {...{ slot, draft, fault }} />;
  const otherBlanks = <OtherBlanks {...{ slot, draft, onChange }} />;

  if (field.kind === "object" || field.kind === "list") {
    return (
      <fieldset className="col-span-full flex min-w-0 flex-col gap-2 rounded-md border px-3 pt-1 pb-3">
        <legend className="px-1 text-xs">
          {caption}
          {held && <span className="text-muted-foreground"> · {describeBlank(held.value)}</span>}
        </legend>
        {field.kind === "object" ? <Members field={field} {...binding} /> : <Items item={field.item} {...binding} />}
        {help}
        {otherBlanks}
      </fieldset>
    );
  }

  const text = draft.kind === "value" && typeof draft.value === "string" ? draft.value : "";
  const wide = field.kind === "json" || (field.kind === "text" && (field.multiline || /[\r\n]|.{40}/.test(text)));
  return (
    <div className={cn("flex min-w-0 flex-1 flex-col gap-1", wide && "col-span-full")}>
      <label htmlFor={id} className="text-xs">
        {caption}
      </label>
      <FieldControl
        {...{ id, slot, draft, onChange }}
        placeholder={placeholderOf(slot, held?.value)}
        aria-invalid={fault !== undefined}
        aria-describedby={`${id}-help`}
      />
      {help}
      {otherBlanks}
    </div>
  );
}

/** What a control that looks empty stands for. Undefined if it holds something. */
function heldBlank(slot: Slot, draft: Draft): { value?: unknown } | undefined {
  if (draft.kind === "typed") return draft.text.trim() ? undefined : { value: blankOf(slot) };
  if (draft.kind === "items") return draft.items.length === 0 ? { value: [] } : undefined;
  if (draft.kind === "members") return undefined;
  const { field } = slot;
  if (field.kind === "choice" && field.choices.includes(draft.value)) return undefined;
  const looksEmpty = field.kind === "json" ? !textOf(slot, draft) : draft.value == null || draft.value === "";
  return looksEmpty ? draft : undefined;
}

function describeBlank(value: unknown): string {
  if (value === undefined) return "left out";
  return value === null ? "null" : "empty";
}

function placeholderOf({ field, required }: Slot, blank: unknown): string | undefined {
  if (blank === null) return "null";
  if (blank === "") return "Empty text";
  if (field.fallback !== undefined) {
    return field.kind === "choice" ? `Default (${labelOf(field.fallback)})` : labelOf(field.fallback);
  }
  // A date picker would show the browser's own format, while the tool, its errors and the card all use this one.
  if (field.kind === "text" && field.date) return "YYYY-MM-DD";
  return required ? undefined : "Left out";
}

/** To a tool, a key that is left out, null and "" can be three different things, and an empty box shows all alike. */
function OtherBlanks({ slot, draft, onChange }: { slot: Slot } & Pick<Binding, "draft" | "onChange">) {
  const held = heldBlank(slot, draft);
  if (!held && draft.kind !== "members") return null;
  const current = held ? describeBlank(held.value) : "empty";
  const others = blanksOf(slot).filter((blank) => describeBlank(blank) !== current);
  if (others.length === 0) return null;
  return (
    <div className="-ml-1.5 flex gap-1">
      {others.map((blank) => (
        <Button
          key={describeBlank(blank)}
          variant="ghost"
          size="xs"
          className="font-normal underline underline-offset-2"
          onClick={() => onChange(toDraft(slot, blank))}
        >
          {blank === undefined ? "Leave out" : `Make it ${describeBlank(blank)}`}
        </Button>
      ))}
    </div>
  );
}

export function Members({
  field,
  draft,
  onChange,
  pointer,
  issues,
}: Binding & { field: Extract<Field, { kind: "object" }> }) {
  // An object that is left out shows empty members, and comes to be once one of them is filled.
  const shown = draft.kind === "members" ? draft : toDraft({ field, required: true }, {});
  const drafts = new Map(shown.kind === "members" ? shown.members : []);

  return (
    <div className="grid gap-3 sm:grid-cols-2">
      {membersOf(field, [...drafts.keys()]).map((member) => (
        <FormField
          key={member.name}
          {...member}
          draft={drafts.get(member.name) ?? absent}
          onChange={(next) => onChange({ kind: "members", members: [...new Map(drafts).set(member.name, next)] })}
          pointer={pointer + toPointer([member.name])}
          issues={issues}
        />
      ))}
    </div>
  );
}

function Items({ item, draft, onChange, pointer, issues }: Binding & { item: Field }) {
  const items = draft.kind === "items" ? draft.items : [];
  const set = (next: Draft[]) => onChange({ kind: "items", items: next });
  const add = () => set([...items, toDraft({ field: item, required: true }, item.kind === "object" ? {} : undefined)]);

  return (
    <>
      {items.map((one, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: items have no identity but their place.
        <div key={index} className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-1">
          <div>
            <FormField
              name={`Item ${index + 1}`}
              required
              field={item}
              draft={one}
              onChange={(next) => set(items.with(index, next))}
              pointer={`${pointer}/${index}`}
              issues={issues}
            />
          </div>
          <Button
            variant="ghost"
            size="icon"
            className="mt-5"
            aria-label={`Remove item ${index + 1}`}
            onClick={() => set(items.toSpliced(index, 1))}
          >
            <Trash2 />
          </Button>
        </div>
      ))}
      <Button variant="outline" size="sm" className="self-start" onClick={add}>
        <Plus /> Add an item
      </Button>
    </>
  );
}
