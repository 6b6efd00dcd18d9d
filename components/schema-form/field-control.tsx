"use client";

import { type ComponentProps, type KeyboardEvent, useRef } from "react";
import { isEnter } from "@/components/shared/is-enter";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Input } from "@/components/ui/input";
import { NativeSelect } from "@/components/ui/native-select";
import { Textarea } from "@/components/ui/textarea";
import { blankOf, type Draft, labelOf, readTyped, textOf } from "./draft";
import { applyTyping, toBoxText } from "./line-breaks";
import type { Slot } from "./to-field";
import { browserWritesComma, type NumberValue, stepNumber } from "./typed-number";

type Shared = { id: string; placeholder?: string; "aria-invalid"?: boolean; "aria-describedby"?: string };

type Props = Shared & { slot: Slot; draft: Draft; onChange(draft: Draft): void };

/** The control for one value that is no list or object. */
export function FieldControl(props: Props) {
  const { slot, draft, onChange, placeholder, ...shared } = props;
  const { field } = slot;
  const value = draft.kind === "value" ? draft.value : undefined;
  const set = (next: unknown) => onChange({ kind: "value", value: next === undefined ? blankOf(slot) : next });

  if (field.kind === "number") return <NumberControl {...props} />;
  if (field.kind === "choice") {
    const labels = field.choices.map(labelOf);
    const chosen = labels.find((label) => label === labelOf(value)) ?? "";
    return (
      <NativeSelect {...shared} value={chosen} onChange={({ target }) => set(field.choices[target.selectedIndex - 1])}>
        <option value="">{placeholder ?? "Not set"}</option>
        {labels.map((label) => (
          <option key={label} value={label}>
            {label}
          </option>
        ))}
      </NativeSelect>
    );
  }
  if (field.kind === "text") {
    const text = typeof value === "string" ? value : "";
    const onText = (next: string) => set(next || undefined);
    return <TextBox {...shared} {...{ placeholder, text, onText }} isCode={field.multiline} />;
  }
  const text = textOf(slot, draft);
  const onText = (next: string) => onChange({ kind: "typed", text: next });
  return (
    <TextBox {...shared} {...{ placeholder, text, onText }} isCode={/^\s*[[{]/.test(text)} className="font-mono" />
  );
}

type TextBoxProps = ComponentProps<"textarea"> & { text: string; isCode: boolean; onText(text: string): void };

/** It looks and submits like a one-line box until it holds a line break, which a real one would turn into a space. */
function TextBox({ text, isCode, onText, className, ...props }: TextBoxProps) {
  const pasted = useRef("");
  const shown = toBoxText(text);
  const lines = shown.split("\n").length;
  const isMultiline = isCode || lines > 1;

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (!isEnter(event) || event.shiftKey || event.altKey) return;
    if (isMultiline && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) event.currentTarget.form?.querySelector<HTMLElement>("[type=submit]")?.click();
  }

  return (
    <Textarea
      {...props}
      value={shown}
      rows={Math.min(Math.max(lines, isCode ? 4 : 1), 12)}
      spellCheck={false}
      autoComplete="off"
      autoCapitalize="off"
      autoCorrect="off"
      className={cn(
        "field-sizing-content max-h-64 min-h-8 resize-none py-[5px] leading-5",
        isCode && "min-h-24 font-mono",
        className,
      )}
      onKeyDown={onKeyDown}
      onPaste={({ clipboardData }) => {
        pasted.current = clipboardData.getData("text/plain");
      }}
      onChange={({ target }) => {
        onText(applyTyping(text, target.value, pasted.current));
        pasted.current = "";
      }}
    />
  );
}

const steps: Record<string, 1n | -1n> = { ArrowUp: 1n, ArrowDown: -1n };

/** A text box, because a browser's number box drops commas, rounds long numbers and turns with the wheel. */
function NumberControl({ slot, draft, onChange, ...shared }: Props) {
  const text = textOf(slot, draft);
  const { value, readings } = readTyped(slot, text, draft.kind === "typed" && browserWritesComma());
  const hasArrows = slot.field.kind === "number" && slot.field.arrows;
  const box = useRef<HTMLInputElement>(null);

  function choose(number: NumberValue) {
    onChange({ kind: "value", value: number });
    box.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isEnter(event) && event.shiftKey) event.preventDefault();
    const step = steps[event.key];
    if (!hasArrows || !step || value == null) return;
    event.preventDefault();
    choose(stepNumber(value as NumberValue, step));
  }

  return (
    <>
      <Input
        {...shared}
        ref={box}
        role={hasArrows ? "spinbutton" : undefined}
        autoComplete="off"
        value={text}
        onKeyDown={onKeyDown}
        onChange={({ target }) => onChange({ kind: "typed", text: target.value })}
      />
      {readings && (
        <div className="order-last flex flex-wrap gap-1.5">
          {readings.map((reading) => (
            <Button key={labelOf(reading)} variant="outline" size="xs" onClick={() => choose(reading)}>
              {labelOf(reading)}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

type HelpProps = { id: string; slot: Slot; draft: Draft; fault?: string };

/** The line under a control: what is wrong, or how typed text was read, or else what the field is for. */
export function FieldHelp({ id, slot, draft, fault }: HelpProps) {
  const typed = draft.kind === "typed" && slot.field.kind === "number" ? draft.text.trim() : "";
  const reading = typed ? readTyped(slot, typed, browserWritesComma()) : {};
  const question = reading.readings && reading.fault;
  const echo = reading.value !== undefined && labelOf(reading.value) !== typed && `Read as ${labelOf(reading.value)}.`;
  const tone = fault ? "text-destructive" : question ? "text-warning" : "text-muted-foreground";
  return (
    <p id={id} className={cn("wrap-anywhere text-xs empty:hidden", tone)}>
      {question || fault || echo || slot.field.description}
    </p>
  );
}
