import { tidyText } from "@/lib/documents/encoding/decode-text";
import { AppError, messageOf } from "@/lib/errors";
import { isExactNumber, parseJson } from "@/lib/json/exact-number";
import { isObject, tryParseJson } from "@/lib/json/value";
import { limits } from "@/lib/limits";
import type { NewDocument } from "./batch";
import { askForField, findNameField, findTextField, type List } from "./list-fields";

type Entry = { place: string; value?: unknown; fault?: string };

// A JSON string holds no line break, so this cannot match inside one.
const commentOrFence = /(?<=^|\n)[ \t]*(?:#|\/\/|```)[^\n]*/g;
/** Strings are matched only to be passed over. */
const stringOrTrailingComma = /("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)|,(?=\s*(?:[}\]]|$))/g;

/** A document for each line, or for each entry of a JSON array. Undefined if the text is not such a list. */
export function splitJsonl({ text, column, isAlone }: List): NewDocument[] | undefined {
  const json = text.replace(commentOrFence, "");
  const entries = entriesOf(json);
  const documents = entries.map((entry) => toDocument(entry, column));
  if (documents.length === 0 || documents.some((document) => "text" in document)) return documents;

  const first = entries.map(({ value }) => value).find(isObject) ?? {};
  const fields = Object.entries(first).flatMap(([name, value]) =>
    typeof value === "string" ? [{ name, size: value.length }] : [],
  );
  if (isAlone && entries.length > 1 && fields.length > 0) throw askForField(fields, column);
  const { fault } = /^\s*\[\s*\{/.test(json) ? parse(json) : {};
  if (fault) throw new AppError("invalid", `The file is not valid JSON: ${fault}`);
  return undefined;
}

function entriesOf(text: string): Entry[] {
  // One past the limit is enough for the batch to be refused.
  const most = limits.batchDocuments + 1;
  const { value } = parse(text);
  if (Array.isArray(value))
    return value.slice(0, most).map((entry, index) => ({ place: `Entry ${index + 1}`, value: entry }));
  if (isObject(value)) return [{ place: "Line 1", value }];

  const lines = [
    ...text
      .split("\n")
      .values()
      .map((line, index) => ({ line: line.trim(), index }))
      .filter(({ line }) => line !== "")
      .take(most),
  ];
  return lines.map(({ line, index }) => ({ place: `Line ${index + 1}`, ...parse(line) }));
}

function toDocument({ place, value, fault }: Entry, column: string | undefined): NewDocument {
  if (fault) return { name: place, error: `${place} is not valid JSON: ${fault}` };
  const [keys, values] = isObject(value) ? [Object.keys(value), Object.values(value)] : [[], []];
  const given = values[findNameField(keys)];
  const id = isExactNumber(given) ? given.rawJSON : given;
  const name = (typeof id === "string" || typeof id === "number" ? String(id).trim() : "") || place;
  const text = isObject(value) ? values[findTextField(keys, column)] : value;
  if (typeof text === "string" && tidyText(text).trim()) return { name, text: tidyText(text) };
  return { name, error: `${place} has no text. Give a string, or an object with a string at "${column ?? "text"}".` };
}

/** Forgives the commas that are left when a list is edited by hand, or cut into lines. */
function parse(json: string): Omit<Entry, "place"> {
  try {
    return { value: tryParseJson(json) ?? parseJson(json.replace(stringOrTrailingComma, "$1")) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
