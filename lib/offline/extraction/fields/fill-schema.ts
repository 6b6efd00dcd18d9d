import type { Issue } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";
import { type SchemaNode, schemaFolder } from "@/lib/json/schema/fold-schema";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Shape, shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import type { Reading } from "../reading";
import { type Entry, labelKey, listOf, readLabelledLines } from "./labelled-lines";
import { readScalar } from "./read-scalar";

/** References can make a small schema describe millions of fields. */
const MOST_FIELDS = 2000;
const NEEDS_A_MODEL = "No labelled line gives this value. Reading it from the text needs a language model.";

type Field = { node: unknown; shape: Shape; path: string[]; ancestors: unknown[] };

/** Fills the fields of a schema from the lines that are labelled with their keys or titles. */
export function fillSchema(text: string, schema: JsonSchema): Reading {
  const union = (lists: SchemaNode[][]) => [...new Set(lists.flat())];
  const nodesOf = schemaFolder<SchemaNode[]>(schema, { own: (node) => [node], all: union, any: union });
  const keyword = (node: unknown, name: string) => nodesOf(node).flatMap((one) => one[name] ?? []);
  const propertiesOf = (node: unknown) => new Map(keyword(node, "properties").filter(isObject).flatMap(Object.entries));
  const unused = indexByLabel(readLabelledLines(text).entries, "", new Map());
  const doubts: Issue[] = [];
  let fields = 0;

  /** The city of an address is "Address city", "City" indented under "Address", or just "City". */
  function takeEntry({ node, path }: Field): Entry | undefined {
    const parents = path.slice(0, -1);
    const names = [...path.slice(-1), ...keyword(node, "title")].map((name) => labelKey(String(name)));
    const keys = [...parents, ""].flatMap((_, from) =>
      names.map((name) => parents.slice(from).map(labelKey).join("") + name),
    );
    const key = [...keys, ...names.map((name) => name.replace(/^(?:is|has)/, ""))].find((one) => unused.has(one));
    const entry = unused.get(key ?? "");
    unused.delete(key ?? "");
    return entry;
  }

  function readObject({ node, shape, path, ancestors }: Field): unknown {
    const entries = [...propertiesOf(node)].flatMap(([key, child]) => {
      const value = read({ node: child, shape: shape.at(key), path: [...path, key], ancestors: [...ancestors, node] });
      return value !== undefined || shape.required.includes(key) ? [[key, value ?? null]] : [];
    });
    return entries.some(([, value]) => value !== null) ? Object.fromEntries(entries) : undefined;
  }

  function readValue(field: Field): unknown {
    const { node, shape, path } = field;
    const entry = takeEntry(field);
    if (!entry) return undefined;
    const isList = shape.types.includes("array") && (entry.list.length > 0 || !shape.types.includes("string"));
    const [leaf, leafShape] = isList ? [keyword(node, "items")[0], shape.at(0)] : [node, shape];
    const keywords = [...keyword(leaf, "format"), ...keyword(leaf, "type")];
    const scalars = (isList ? listOf(entry) : [entry.value]).map((one) => readScalar(one, leafShape, keywords));
    if (scalars.length === 0 || scalars.includes(undefined)) return undefined;
    const message = scalars.find((scalar) => scalar?.doubt)?.doubt;
    if (message) doubts.push({ pointer: toPointer(path), message });
    return isList ? scalars.map((scalar) => scalar?.value) : scalars[0]?.value;
  }

  function read(field: Field): unknown {
    const isGroup = propertiesOf(field.node).size > 0;
    const isInReach = ++fields <= MOST_FIELDS && !field.ancestors.includes(field.node);
    const doubtsBefore = doubts.length;
    const value = isInReach ? (isGroup ? readObject(field) : readValue(field)) : undefined;
    // One doubt at an object that is wholly unread says all that those at its fields would.
    if (value === undefined)
      doubts.splice(doubtsBefore, Infinity, { pointer: toPointer(field.path), message: NEEDS_A_MODEL });
    return value;
  }

  const root = { node: schema, shape: shapeOf(schema), path: [], ancestors: [] };
  const blank = Object.fromEntries(root.shape.required.map((key) => [key, null]));
  return { data: read(root) ?? (root.shape.types.includes("object") ? blank : null), doubts };
}

/** Each entry under its label, with those of its headings before it. The first of a label wins. */
function indexByLabel(entries: Entry[], prefix: string, index: Map<string, Entry>): Map<string, Entry> {
  for (const entry of entries) {
    const key = prefix + labelKey(entry.label);
    if (!index.has(key)) index.set(key, entry);
    indexByLabel(entry.children, key, index);
  }
  return index;
}
