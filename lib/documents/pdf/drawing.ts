import { contains, indexByHeight, type Rect } from "./geometry";

/** A character on the page as it is shown. Lengths are in points, from the top left. */
export type Glyph = {
  text: string;
  /** Where its baseline begins. */
  x: number;
  y: number;
  width: number;
  run: Run;
};

/** What the glyphs of one instruction have in common. */
export type Run = {
  size: number;
  /** The direction of writing, in degrees clockwise from the horizontal. */
  angle: number;
  font: string;
  /** Undefined for a pattern or an outline, which shows on any ground. */
  colour: string | undefined;
  /** It was drawn with no ink, as the text that OCR lays over a scan is. */
  isInkless: boolean;
  /** How many areas had been painted before it. */
  layer: number;
};

/** A painted area. A picture or a gradient has no one colour. */
type Area = Rect & { colour: string | undefined; isOpaque: boolean; layer: number };

/** All that is drawn on a page, in the order of drawing. */
export type Drawing = {
  glyphs: Glyph[];
  areas: Area[];
  /** Straight lines, and the edges of shaded areas: what parts a table's rows and columns. */
  rules: Rect[];
  /** It has a picture or a drawing that is not plain white. */
  hasInk: boolean;
};

/** What a glyph has for its text when its font names no character for it. */
export const unknownCharacter = /[\p{Cc}\p{Co}\uFFFD]/u;

const paper = "#ffffff";
const smallestLegible = 1;

/** Leaves out the text that a person cannot see: too small, the colour of its ground, or painted over. */
export function visibleGlyphs({ glyphs, areas }: Drawing): Glyph[] {
  const areasNear = indexByHeight(areas);
  return glyphs.filter(({ x, y, width, run }) => {
    if (!Number.isFinite(run.size + width) || run.size < smallestLegible) return false;
    const [middleX, middleY] = run.angle === 0 ? [x + width / 2, y - run.size / 3] : [x, y];
    const here = areasNear(middleY).filter((area) => contains(area, middleX, middleY));
    // OCR's text stands for the picture that it lies on or under.
    if (run.isInkless) return here.some(({ colour }) => colour === undefined);
    if (here.some(({ layer, isOpaque }) => isOpaque && layer >= run.layer)) return false;

    const ground = here.findLast(({ layer }) => layer < run.layer);
    if (ground && !ground.isOpaque) return true;
    return !isSameColour(run.colour, ground ? ground.colour : paper);
  });
}

export function isPaper(colour: string | undefined): boolean {
  return isSameColour(colour, paper);
}

function isSameColour(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (a === b) return true;
  const channel = (colour: string, at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  return [1, 3, 5].every((at) => Math.abs(channel(a, at) - channel(b, at)) < 6);
}
