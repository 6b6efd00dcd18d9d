"use client";

import { useState } from "react";
import { Input } from "@/components/ui/input";
import { NativeSelect } from "@/components/ui/native-select";
import { Textarea } from "@/components/ui/textarea";
import type { Field } from "./to-field";

type Shared = { id: string; "aria-invalid": boolean; "aria-describedby": string };

type Props = Shared & { field: Field; value: unknown; onChange(value: unknown): void };

/** An emptied control gives `undefined`. The server is the only judge of a value, so nothing is refused here. */
export function FieldControl({ field, value, onChange, ...shared }: Props) {
  const placeholder = field.fallback === undefined ? undefined : show(field.fallback);

  if (field.kind === "choice") {
    const chosen = field.choices.findIndex((choice) => JSON.stringify(choice) === JSON.stringify(value));
    const choose = (text: string) => onChange(field.choices.find((choice) => show(choice) === text));
    return (
      <NativeSelect {...shared} value={chosen < 0 ? "" : show(value)} onChange={(event) => choose(event.target.value)}>
        <option value="">{placeholder ? `Default (${placeholder})` : "Not set"}</option>
        {field.choices.map((choice) => (
          <option key={show(choice)} value={show(choice)}>
            {show(choice)}
          </option>
        ))}
      </NativeSelect>
    );
  }

  if (field.kind === "text") {
    const text = typeof value === "string" ? value : "";
    return <TextControl {...shared} {...{ field, text, placeholder }} onText={(next) => onChange(next || undefined)} />;
  }
  return <ParsedControl {...shared} {...{ field, value, placeholder, onChange }} />;
}

type TextProps = Shared & {
  field: Extract<Field, { kind: "text" }>;
  text: string;
  placeholder?: string;
  onText(text: string): void;
};

function TextControl({ field, text, onText, ...shared }: TextProps) {
  // A one-line box would silently drop the line breaks.
  const [multiline] = useState(field.multiline || text.includes("\n") || text.length > 80);
  const props = {
    ...shared,
    value: text,
    onChange: (event: { target: { value: string } }) => onText(event.target.value),
  };
  if (multiline) return <Textarea {...props} rows={6} spellCheck={false} className="font-mono" />;
  // A date picker would show the browser's own format, while the tool, its errors and the card all use this one.
  return <Input {...props} placeholder={props.placeholder ?? (field.date ? "YYYY-MM-DD" : undefined)} />;
}

/** Keeps the text as typed, since "1." and half-written JSON have no value to go back to. */
function ParsedControl({ field, value, onChange, ...shared }: Props & { placeholder?: string }) {
  const isNumber = field.kind === "number";
  const [text, setText] = useState(value == null ? "" : JSON.stringify(value, null, 2));

  function change({ target }: { target: { value: string } }) {
    setText(target.value);
    onChange(target.value.trim() ? parse(target.value, isNumber) : undefined);
  }

  if (isNumber) return <Input {...shared} type="number" step="any" value={text} onChange={change} />;
  return <Textarea {...shared} rows={4} spellCheck={false} className="font-mono" value={text} onChange={change} />;
}

/** What does not parse is passed on as text, for the schema to name as wrong. */
function parse(text: string, isNumber: boolean): unknown {
  try {
    return isNumber ? Number(text) : JSON.parse(text);
  } catch {
    return text;
  }
}

function show(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
