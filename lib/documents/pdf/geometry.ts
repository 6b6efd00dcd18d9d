/** PDF's affine transform: x' = ax + cy + e, and y' = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** In points, with `top` less than `bottom`. */
export type Rect = { left: number; top: number; right: number; bottom: number };

export type Across = Pick<Rect, "left" | "right">;

export const identity: Matrix = [1, 0, 0, 1, 0, 0];

/** The transform that applies `inner` first. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + outer[4],
    b * inner[4] + d * inner[5] + outer[5],
  ];
}

export function rotation(degrees: number): Matrix {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return [cos, sin, -sin, cos, 0, 0];
}

/** The upright rectangle around a transformed one. */
export function transformRect([a, b, c, d, e, f]: Matrix, { left, top, right, bottom }: Rect): Rect {
  return {
    left: e + Math.min(a * left, a * right) + Math.min(c * top, c * bottom),
    right: e + Math.max(a * left, a * right) + Math.max(c * top, c * bottom),
    top: f + Math.min(b * left, b * right) + Math.min(d * top, d * bottom),
    bottom: f + Math.max(b * left, b * right) + Math.max(d * top, d * bottom),
  };
}

/** From PDF's form: two opposite corners. */
export function toRect(corners: ArrayLike<number>): Rect {
  const [left = 0, top = 0, right = 0, bottom = 0] = Array.from(corners);
  return transformRect(identity, { left, top, right, bottom });
}

export function intersect(a: Rect, b: Rect): Rect {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function contains({ left, top, right, bottom }: Rect, x: number, y: number): boolean {
  return left <= x && x <= right && top <= y && y <= bottom;
}

export const widthOf = ({ left, right }: Across) => right - left;

export const heightOf = ({ top, bottom }: Rect) => bottom - top;

/** Whether one stands over the other, at least in part. */
export function overlaps(a: Across, b: Across): boolean {
  return a.left < b.right && b.left < a.right;
}

const stripHeight = 12;
// A chart has thousands of shapes in one place. Keeping only the uppermost bounds the cost of a look-up.
const mostInStrip = 200;

/** Finds the rectangles that are near a height on the page, in the order in which they were given. */
export function indexByHeight<T extends Rect>(rects: T[]): (y: number) => T[] {
  const strips = new Map<number, T[]>();
  for (const rect of rects.toReversed()) {
    const first = Math.floor(rect.top / stripHeight);
    const last = Math.min(Math.floor(rect.bottom / stripHeight), first + 1200);
    for (let number = first; number <= last; number++) {
      const strip = strips.get(number) ?? [];
      if (strip.length < mostInStrip) strip.unshift(rect);
      strips.set(number, strip);
    }
  }
  return (y) => strips.get(Math.floor(y / stripHeight)) ?? [];
}
