import type { Issue } from "@/lib/errors";
import { toPath, valueAt } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Shape, shapeOf } from "@/lib/json/schema/shape";
import type { Problem } from "../findings";
import { builtInSchemas, kindKeyword } from "./built-in-schemas";
import type { RecordSchema } from "./record-schema";

const { order, invoice, product, person } = builtInSchemas;
const originals = [order, invoice, product, person];
const kinds: unknown[] = [...originals.map(({ kind }) => kind), "other"];

/** The built-in schema that this one is a copy of, if any. */
export function originalOf(json: JsonSchema): RecordSchema | undefined {
  const declared = valueAt(json, `/${kindKeyword}`);
  return declared === undefined ? recognise(json) : originals.find(({ kind }) => kind === declared);
}

export function kindMistakes(json: JsonSchema): Issue[] {
  const declared = valueAt(json, `/${kindKeyword}`);
  if (declared === undefined || kinds.includes(declared)) return [];
  return [{ pointer: `/${kindKeyword}`, message: `The kind must be one of ${kinds.join(", ")}.` }];
}

/** The descriptions that version 0.1 listed with both bills. They must stay as they are, whatever the bills say now. */
const releasedDescriptions = {
  "/properties/items/items/properties/price/description": "Price of one unit",
  "/properties/adjustments/description": "Only those that the text states",
  "/properties/currency/description": "ISO 4217 code, such as USD",
};

/**
 * A copy that was made before schemas named their kind is known by our own wording in it. Keys alone would not do:
 * a person's own order, with its shipping under a key of its own, would never add up by our rules.
 */
function recognise(json: JsonSchema): RecordSchema | undefined {
  const hasAny = (...keys: string[]) => keys.some((key) => valueAt(json, `/properties/${key}`) !== undefined);
  const isOurs = Object.entries(releasedDescriptions).some(([pointer, words]) => valueAt(json, pointer) === words);
  if (!isOurs || !hasAny("items", "total")) return undefined;
  return hasAny("invoice_number", "issue_date", "due_date", "vendor") ? invoice : order;
}

/** The checks know the original. A key that a copy has dropped cannot be missing from its record. */
export function withoutDroppedKeys(problems: Problem[], data: unknown, { builtIn, kind, schema }: RecordSchema) {
  if (builtIn || kind === "other" || !schema) return problems;
  const root = shapeOf(schema.json);
  return problems.filter(({ pointer }) => valueAt(data, pointer) !== undefined || declares(root, toPath(pointer)));
}

function declares(shape: Shape, [key, ...rest]: string[]): boolean {
  if (key === undefined) return true;
  if (shape.keys.includes(key)) return declares(shape.at(key), rest);
  return /^\d+$/.test(key) && declares(shape.at(Number(key)), rest);
}
