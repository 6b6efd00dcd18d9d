import { type Drawing, isPaper, type Run, unknownCharacter } from "./drawing";
import {
  contains,
  heightOf,
  identity,
  intersect,
  type Matrix,
  multiply,
  type Rect,
  toRect,
  transformRect,
  widthOf,
} from "./geometry";

export type Font = { fontMatrix?: number[]; vertical?: boolean; isType3Font?: boolean };

/** A page's instructions as PDF.js gives them, each by its name, and what is needed to follow them. */
export type Program = {
  instructions: [name: string, args: unknown[]][];
  /** From the PDF's coordinates to the page as it is shown. */
  view: Matrix;
  bounds: Rect;
  fonts: Map<string, Font>;
  /** What each of its text spans stands for, where that is known. */
  actualTexts: string[];
  isLayerShown(layer: unknown): boolean;
  /** The annotations that are read from their values, so that their looks must not be read again. */
  skippedAnnotations: Set<string>;
};

type ShownGlyph = { unicode: string; width: number; isSpace: boolean; vmetric?: number[] };

const initialState = {
  fill: "#000000" as string | undefined,
  alpha: 1,
  /** Whether paint may let through what is under it: by a mask, a blend, or a clip that is no rectangle. */
  isSheer: false,
  font: "",
  fontSize: 0,
  letterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
  renderMode: 0,
};

const unitSquare = toRect([0, 0, 1, 1]);
const thickestRule = 2.5;
const smallestPicture = 6;
const longestCluster = 40;
// Wider spacing than this share of the size is how some programs reach the next column.
const widestLetterSpacing = 0.4;

/**
 * Follows a page's instructions as a viewer would, but notes what is drawn where. PDF.js's own list of texts has no
 * colours, clips or lines, and has already joined close columns.
 */
export function tracePage(program: Program): Drawing {
  const drawing: Drawing = { glyphs: [], areas: [], rules: [], hasInk: false };
  const blank = { ...initialState, matrix: program.view, clip: program.bounds };
  let state = { ...blank };
  const saved: (typeof state)[] = [];
  let [lineStart, pen] = [identity, identity];
  /** The open sections of marked content, each with the number of glyphs before it and any text that it stands for. */
  const sections: { isHidden: boolean; start: number; text?: string }[] = [];
  let textSpans = 0;
  let [isSkipping, isClipping, isUnusedTransform] = [false, false, false];
  const isHidden = () => isSkipping || sections.at(-1)?.isHidden === true;

  function beginSection(hides: boolean, text?: string): void {
    sections.push({ isHidden: hides || isHidden(), start: drawing.glyphs.length, text });
  }

  function transform(matrix: Matrix): void {
    state.matrix = multiply(state.matrix, matrix);
    isUnusedTransform = true;
  }

  function save(): void {
    saved.push({ ...state });
  }

  function restore(): void {
    // PDF.js is told to leave pictures out, as decoding them is slow. What stays is the transform that placed each.
    if (isUnusedTransform) paintPicture();
    state = saved.pop() ?? state;
  }

  function paintPicture(): void {
    const rect = transformRect(state.matrix, unitSquare);
    if (Math.max(widthOf(rect), heightOf(rect)) >= smallestPicture) paintArea(rect, undefined, false);
    isUnusedTransform = false;
  }

  function paintArea(rect: Rect, colour: string | undefined, isOpaque: boolean): void {
    const shown = intersect(rect, state.clip);
    if (isHidden() || widthOf(shown) < 0 || heightOf(shown) < 0) return;
    drawing.areas.push({ ...shown, colour, isOpaque, layer: drawing.areas.length });
    drawing.hasInk ||= !isPaper(colour);
  }

  function paintPath(paint: string, path: ArrayLike<number> | null, corners: ArrayLike<number> | null): void {
    const clips = isClipping;
    [isClipping, isUnusedTransform] = [false, false];
    if (!path || !corners) return;
    const rect = transformRect(state.matrix, toRect(corners));
    const { edges, isRectangle } = straightEdges(path, state.matrix);
    const [fills, strokes] = [/fill/i.test(paint) && state.alpha > 0, /stroke/i.test(paint)];
    const isThin = Math.min(widthOf(rect), heightOf(rect)) <= thickestRule;

    if (fills && !isThin)
      paintArea(rect, state.fill, isRectangle && state.alpha === 1 && !state.isSheer && !!state.fill);
    if (!isHidden() && (strokes || (fills && !isPaper(state.fill)))) {
      drawing.hasInk = true;
      for (const edge of edges) drawing.rules.push(intersect(edge, state.clip));
    }
    if (clips) state = { ...state, clip: intersect(state.clip, rect), isSheer: state.isSheer || !isRectangle };
  }

  function moveText(x: number, y: number): void {
    lineStart = pen = multiply(lineStart, [1, 0, 0, 1, x, y]);
  }

  function showText(shown: (ShownGlyph | number)[]): void {
    isUnusedTransform = false;
    const { fontSize, stretch, rise, renderMode, clip } = state;
    const font = program.fonts.get(state.font) ?? {};
    const [a, b, c, d, e, f] = multiply(state.matrix, pen);
    const unit = fontSize * (font.fontMatrix?.[0] ?? 0.001);
    // The way that the pen goes for one unit of text, on the page.
    const [dx, dy] = font.vertical ? [-c, -d] : [a * stretch, b * stretch];
    const scale = Math.hypot(dx, dy) * Math.sign(fontSize);
    const height = Math.abs((a * d - b * c) / Math.hypot(a, b));
    const em = font.isType3Font ? guessEm(shown, fontSize, unit) : Math.abs(fontSize);
    const run: Run = {
      size: em * height,
      angle: (Math.round((Math.atan2(dy * scale, dx * scale) * 180) / Math.PI) + 360) % 360,
      font: state.font,
      colour: renderMode % 4 === 0 ? state.fill : undefined,
      isInkless: renderMode % 4 === 3 || (renderMode % 4 === 0 && state.alpha === 0),
      layer: drawing.areas.length,
    };
    const tracking = Math.abs(state.letterSpacing) < em * widestLetterSpacing ? state.letterSpacing : 0;
    // A glyph that shows only in part can still be read.
    const margin = run.size / 2;
    const within = { left: clip.left - margin, top: clip.top, right: clip.right, bottom: clip.bottom + margin };
    const isShown = !isHidden() && widthOf(clip) > 0 && heightOf(clip) > 0;

    let travelled = 0;
    for (const glyph of shown) {
      if (typeof glyph === "number") {
        travelled += ((font.vertical ? glyph : -glyph) * fontSize) / 1000;
        continue;
      }
      const advance = (font.vertical ? -(glyph.vmetric?.[0] ?? -1000) : glyph.width) * unit;
      const [x, y] = [e + c * rise + dx * travelled, f + d * rise + dy * travelled];
      if (isShown && contains(within, x, y)) {
        drawing.glyphs.push({ text: glyph.unicode, x, y, width: Math.max(0, (advance + tracking) * scale), run });
      }
      travelled += advance + state.letterSpacing + (glyph.isSpace ? state.wordSpacing : 0);
    }
    pen = multiply(pen, font.vertical ? [1, 0, 0, 1, 0, -travelled] : [1, 0, 0, 1, travelled * stretch, 0]);
  }

  function setFont(font: string, fontSize: number): void {
    state.font = font;
    state.fontSize = fontSize;
  }

  const steps: Record<string, (...args: never[]) => unknown> = {
    save,
    restore,
    transform: (...matrix: Matrix) => transform(matrix),
    paintFormXObjectBegin(matrix: Matrix | null, box: ArrayLike<number> | null) {
      save();
      if (matrix) transform(matrix);
      if (box) state.clip = intersect(state.clip, transformRect(state.matrix, toRect(box)));
    },
    paintFormXObjectEnd: restore,
    beginGroup() {
      save();
      state.isSheer = true;
    },
    endGroup: restore,
    beginAnnotation(id: string, _rect: unknown, placement: Matrix, matrix: Matrix) {
      isSkipping = program.skippedAnnotations.has(id);
      state = { ...blank, matrix: multiply(multiply(program.view, placement), matrix) };
    },
    beginMarkedContent: () => beginSection(false),
    beginMarkedContentProps(tag: string, properties: unknown) {
      const text = isTextSpan(tag, properties) ? program.actualTexts[textSpans++] : undefined;
      beginSection(tag === "OC" && !program.isLayerShown(properties), text);
    },
    endMarkedContent() {
      const { text, start = 0 } = sections.pop() ?? {};
      const glyphs = text ? drawing.glyphs.slice(start, start + longestCluster) : [];
      const [first, last] = [glyphs[0], glyphs.at(-1)];
      if (!text || !first || !last || !glyphs.some((glyph) => unknownCharacter.test(glyph.text))) return;
      const width = Math.max(first.width, Math.hypot(last.x - first.x, last.y - first.y) + last.width);
      drawing.glyphs.splice(start, glyphs.length, { ...first, text, width });
    },

    setGState(entries: [string, unknown][]) {
      for (const [key, value] of entries) {
        if (key === "ca") state.alpha = Number(value);
        if (key === "Font" && Array.isArray(value)) setFont(value[0], value[1]);
        if ((key === "SMask" && value) || (key === "BM" && value !== "source-over")) state.isSheer = true;
      }
    },
    setFillRGBColor: (colour: string) => (state.fill = colour),
    setFillColorN: () => (state.fill = undefined),
    setFillTransparent: () => (state.fill = undefined),
    clip: () => (isClipping = true),
    eoClip: () => (isClipping = true),
    constructPath: (paint: string, [path]: [ArrayLike<number> | null], corners: ArrayLike<number> | null) =>
      paintPath(paint, path, corners),
    shadingFill: () => paintArea(state.clip, undefined, false),

    beginText: () => (lineStart = pen = identity),
    setTextMatrix: (matrix: Matrix) => (lineStart = pen = matrix),
    moveText,
    setLeadingMoveText(x: number, y: number) {
      state.leading = -y;
      moveText(x, y);
    },
    nextLine: () => moveText(0, -state.leading),
    setLeading: (leading: number) => (state.leading = leading),
    setFont,
    setCharSpacing: (spacing: number) => (state.letterSpacing = spacing),
    setWordSpacing: (spacing: number) => (state.wordSpacing = spacing),
    setHScale: (percent: number) => (state.stretch = percent / 100),
    setTextRise: (rise: number) => (state.rise = rise),
    setTextRenderingMode: (mode: number) => (state.renderMode = mode),
    showText,
  };

  for (const [name, args] of program.instructions) steps[name]?.(...(args as never[]));
  restore();
  return drawing;
}

/** A span that is no part of the document's structure is there to give its glyphs' text. */
export function isTextSpan(tag: unknown, properties: unknown): boolean {
  return tag === "Span" && (properties ?? null) === null;
}

/** A font that is drawn by hand may have any scale. A letter is about half as wide as its type is high. */
function guessEm(shown: (ShownGlyph | number)[], fontSize: number, unit: number): number {
  const widths = shown.flatMap((glyph) => (typeof glyph === "number" ? [] : [Math.abs(glyph.width * unit)]));
  const usual = widths.reduce((sum, width) => sum + width, 0) / widths.length;
  const isPlausible = !usual || (usual > Math.abs(fontSize) / 8 && usual < Math.abs(fontSize) * 1.5);
  return isPlausible ? Math.abs(fontSize) : usual * 2;
}

/** How many numbers follow each of PDF.js's path commands: move, line, curve, quadratic curve and close. */
const operandCounts = [2, 2, 6, 4, 0];
const [move, line, close] = [0, 1, 4];
const shortestRule = 5;

/** The level and upright lines of a path, on the page. */
function straightEdges(path: ArrayLike<number>, matrix: Matrix): { edges: Rect[]; isRectangle: boolean } {
  const edges: Rect[] = [];
  let [from, start] = [
    [0, 0],
    [0, 0],
  ];
  let [isStraight, corners] = [true, 0];
  for (let at = 0; at < path.length; ) {
    const command = path[at] ?? close;
    at += 1 + (operandCounts[command] ?? 0);
    const to = command === close ? start : [path[at - 2] ?? 0, path[at - 1] ?? 0];
    if (command === move) start = to;
    else {
      const edge = transformRect(matrix, toRect([...from, ...to]));
      const [length, slant] = [Math.max(widthOf(edge), heightOf(edge)), Math.min(widthOf(edge), heightOf(edge))];
      const isRule = (command === line || command === close) && slant < 0.5;
      if (isRule && length >= shortestRule) edges.push(edge);
      isStraight &&= isRule;
      if (length > 0) corners++;
    }
    from = to;
  }
  return { edges, isRectangle: isStraight && (corners === 3 || corners === 4) };
}
