import type { Reading } from "../reading";
import { type Entry, readLabelledLines } from "./labelled-lines";

/** Labelled lines as an object, under snake_case keys. */
export function readAny(text: string): Reading {
  const { entries, loose } = readLabelledLines(text);
  const message = `Reading text without labels, such as "${loose[0]?.slice(0, 60)}", needs a language model.`;
  return { data: toObject(entries), doubts: loose.length > 0 ? [{ pointer: "", message }] : [] };
}

function toObject(entries: Entry[]): Record<string, unknown> {
  const byKey = Map.groupBy(
    entries,
    ({ label }) =>
      label
        .toLowerCase()
        .match(/[\p{L}\p{M}\d]+/gu)
        ?.join("_") ?? label,
  );
  return Object.fromEntries(
    byKey.entries().map(([key, group]) => {
      const values = group.map(toValue);
      return [key, values.length > 1 ? values : values[0]];
    }),
  );
}

function toValue({ value, list, children }: Entry): unknown {
  if (list.length > 0) return [...list.map(toScalar), ...(children.length > 0 ? [toObject(children)] : [])];
  return children.length > 0 ? toObject(children) : toScalar(value);
}

/** With no schema to ask, only what loses nothing becomes a number: "007" and "1.10" stay as they are. */
function toScalar(text: string): unknown {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return /^-?[\d.]+$/.test(text) && String(Number(text)) === text ? Number(text) : text || null;
}
