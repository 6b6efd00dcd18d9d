import { z } from "zod";
import type { Glyph, Run } from "./drawing";
import { heightOf, type Matrix, type Rect, toRect, transformRect, widthOf } from "./geometry";

const annotation = z.object({
  id: z.string(),
  subtype: z.enum(["Widget", "FreeText"]),
  rect: z.array(z.number()),
  annotationFlags: z.number().default(0),
  hasAppearance: z.boolean().optional(),
  contentsObj: z.object({ str: z.string() }).optional(),
  fieldType: z.string().nullish(),
  fieldValue: z.union([z.string(), z.array(z.string())]).nullish(),
  options: z.array(z.object({ exportValue: z.string().nullable(), displayValue: z.string().nullable() })).optional(),
  checkBox: z.boolean().optional(),
  radioButton: z.boolean().optional(),
  exportValue: z.string().nullish(),
  buttonValue: z.string().nullish(),
  password: z.boolean().optional(),
  textAlignment: z.number().nullish(),
  defaultAppearanceData: z.object({ fontSize: z.number() }).optional(),
});

type Annotation = z.output<typeof annotation>;

const hiddenFlags = 0b10_0010;
const largestType = 10;
const padding = 2;

/**
 * What was entered in a form or typed onto the page, as glyphs. It is taken from the values, since a field often has no
 * stored look, and a ticked box only a drawing. `ids` names the annotations that are read here.
 */
export function readAnnotations(found: unknown[], view: Matrix): { glyphs: Glyph[]; ids: Set<string> } {
  const annotations = found
    .flatMap((one) => annotation.safeParse(one).data ?? [])
    .filter(({ subtype, hasAppearance, fieldType }) => (subtype === "Widget" ? fieldType !== "Sig" : !hasAppearance));
  const glyphs = annotations
    .filter(({ annotationFlags }) => !(annotationFlags & hiddenFlags))
    .flatMap((one) => setInBox(shownValue(one), transformRect(view, toRect(one.rect)), one));
  return { glyphs, ids: new Set(annotations.map(({ id }) => id)) };
}

function shownValue(field: Annotation): string {
  if (field.subtype === "FreeText") return field.contentsObj?.str ?? "";
  const values = [field.fieldValue ?? []].flat();
  if (field.checkBox || field.radioButton) {
    const own = field.checkBox ? field.exportValue : field.buttonValue;
    return values.some((value) => value !== "Off" && value === (own ?? value)) ? "☒" : "☐";
  }
  if (field.fieldType === "Btn" || field.password) return "";
  const labels = new Map(field.options?.map(({ exportValue, displayValue }) => [exportValue, displayValue]));
  return values.map((value) => labels.get(value) ?? value).join(", ");
}

/** The font is not known, so every character is given the same width, and no more than lets the line fit. */
function setInBox(value: string, box: Rect, { id, textAlignment, defaultAppearanceData }: Annotation): Glyph[] {
  const lines = value.trim().split(/\r\n?|\n/);
  const size = Math.min(defaultAppearanceData?.fontSize || largestType, heightOf(box) / lines.length);
  const run: Run = { size, angle: 0, font: id, colour: undefined, isInkless: false, layer: 0 };
  const pitch = Math.min(size * 1.2, heightOf(box) / lines.length);
  const isOneLine = lines.length === 1 && heightOf(box) < size * 3;
  const baseline = isOneLine ? (box.top + box.bottom) / 2 + size * 0.35 : box.top + size;
  const room = widthOf(box) - padding * 2;
  if (size <= 0 || room <= 0) return [];

  return lines.flatMap((line, number) => {
    const characters = [...line];
    const width = Math.min(size / 2, room / characters.length);
    // The alignment is 0 for left, 1 for centred and 2 for right.
    const left = box.left + padding + ((room - width * characters.length) * (textAlignment ?? 0)) / 2;
    return characters.map((text, at) => ({ text, x: left + at * width, y: baseline + number * pitch, width, run }));
  });
}
