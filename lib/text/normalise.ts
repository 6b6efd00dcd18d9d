import type { Span } from "@/lib/text/spans";

type Normalised = { text: string; keepsOffsets: boolean; toOriginal(span: Span): Span };

export const NO_BREAK_SPACE = "\u00a0";

const INVISIBLE = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/;
const DIGIT = /\p{Nd}/u;
const LOOK_ALIKES = new Map(
  Object.entries({
    "-": "−–‐‑‒﹣",
    "'": "’‘ʼ",
    " ": "\u3000",
    [NO_BREAK_SPACE]: "\u2007\u2009\u202f",
    $: "﹩",
    "¢": "￠",
    "£": "￡",
    "¥": "￥",
    "₩": "￦",
  }).flatMap(([plain, variants]) => [...variants].map((variant) => [variant, plain] as const)),
);

/** One spelling for digits, signs and spaces, with the way back to the original's offsets. */
export function normalise(original: string): Normalised {
  if (!/[^\0-\x7f]/.test(original)) return { text: original, keepsOffsets: true, toOriginal: (span) => span };

  const known = new Map<string, string>();
  const starts: number[] = [];
  const ends: number[] = [];
  let text = "";
  let offset = 0;
  for (const character of original) {
    const plain = known.get(character) ?? plainForm(character);
    known.set(character, plain);
    for (let unit = 0; unit < plain.length; unit++) {
      starts.push(offset);
      ends.push(offset + character.length);
    }
    text += plain;
    offset += character.length;
  }
  // No plain form is longer than its original, so equal lengths mean that nothing has moved.
  const keepsOffsets = text.length === original.length;
  return {
    text,
    keepsOffsets,
    toOriginal: ({ start, end }) => ({ start: starts[start] ?? offset, end: ends[end - 1] ?? offset }),
  };
}

function plainForm(character: string): string {
  const point = character.codePointAt(0) ?? 0;
  if (INVISIBLE.test(character)) return "";
  if (point >= 0xff01 && point <= 0xff5e) return String.fromCharCode(point - 0xfee0);
  if (!DIGIT.test(character)) return LOOK_ALIKES.get(character) ?? character;
  // Unicode encodes every script's digits as a run from zero to nine.
  let zero = point;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((point - zero) % 10);
}

/** The form in which names are compared: lower case, single spaces, and no accents on Latin letters. */
export function fold(name: string): string {
  const lower = name.toLowerCase();
  if (/^[!-~]*$/.test(lower)) return lower;
  return lower
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replace(/\s+/g, " ");
}
