import type { Control, Slot } from "@/components/schema-form/to-field";
import { type Field, isOnly } from "./field";

/** A value as the record shows it. */
export function toText(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The control that edits a field. It is the one that a card's form has, and an empty one means "not stated". */
export function slotOf({ value, shape }: Field): Slot {
  const slot = (field: Control) => ({ field: { ...field, nullable: true }, required: true });
  const holds = (type: "string" | "number") =>
    isOnly(shape, type) || (typeof value === type && shape.types.includes(type));
  const choices = shape.choices.filter((choice) => choice !== null);

  if (isOnly(shape, "boolean")) return slot({ kind: "choice", choices: [true, false] });
  if (shape.onlyChoices && isOnly(shape, "string") && choices.length > 0) return slot({ kind: "choice", choices });
  if (holds("string")) return slot({ kind: "text", multiline: false, date: false, mayBeEmpty: false });
  return slot(holds("number") ? { kind: "number", arrows: false } : { kind: "json" });
}
