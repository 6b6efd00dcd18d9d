import { AppError } from "@/lib/errors";

/** A list of documents as text. Among other files, one without a text field is a document itself. */
export type List = { text: string; column: string | undefined; isAlone: boolean };

// The likeliest first.
const textFields = [
  "text",
  "sourcetext",
  "ordertext",
  "rawtext",
  "body",
  "emailbody",
  "content",
  "message",
  "document",
  "input",
];
const nameFields = ["id", "filename", "file", "name"];

/** The index of the field that holds the text, or -1. */
export function findTextField(fields: string[], wanted: string | undefined): number {
  if (wanted === undefined) return findField(fields, textFields);
  const exact = fields.findIndex((field) => field.trim() === wanted.trim());
  return exact >= 0 ? exact : findField(fields, [fold(wanted)]);
}

/** The index of the field that names a document, or -1. */
export function findNameField(fields: string[]): number {
  return findField(fields, nameFields);
}

/** Each issue names one choice, the wordiest first, so that the page can offer them. */
export function askForField(fields: { name: string; size: number }[], wanted: string | undefined): AppError {
  const names = fields.toSorted((a, b) => b.size - a.size).map(({ name }) => name.trim().slice(0, 200));
  const choices = [...new Set(names.filter(Boolean))].slice(0, 50);
  const cause =
    wanted === undefined ? "It is not clear which column holds the text." : `There is no column "${wanted}".`;
  const issues = choices.map((message) => ({ pointer: "/column", message }));
  return new AppError("invalid", `${cause} Choose one of: ${choices.join(", ")}.`, issues);
}

function findField(fields: string[], names: string[]): number {
  const folded = fields.map(fold);
  return names.map((name) => folded.indexOf(name)).find((index) => index >= 0) ?? -1;
}

function fold(field: string): string {
  return field
    .normalize("NFKC")
    .replace(/[\s_-]/g, "")
    .toLowerCase();
}
