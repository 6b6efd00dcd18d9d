import { type Field, isOnly } from "./field";

/** A value as it stands in its input. */
export function toText(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** What was typed, as a value. Text that is not of the field's type is sent as it is, for the server to say why not. */
export function fromText(text: string, { value, shape }: Field): unknown {
  if (!text.trim()) return null;
  if (isOnly(shape, "string") || (typeof value === "string" && shape.types.includes("string"))) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Undefined where the value is typed, not picked. */
export function choicesOf({ shape }: Field): string[] | undefined {
  if (isOnly(shape, "boolean")) return ["true", "false"];
  const choices = shape.choices.filter((choice) => choice !== null);
  return shape.onlyChoices && isOnly(shape, "string") && choices.length > 0 ? choices.map(toText) : undefined;
}
