import type { Span } from "@/lib/text/spans";
import { unspaced } from "@/lib/text/tokenize";

const letter = String.raw`(?![${unspaced}])[\p{L}\p{M}]`;
const character = String.raw`(?:${letter}|\d)`;

/** Each matches at a position inside a token. */
const joints = [
  `(?<=${character})${character}`,
  ...[
    [character, "[-‐‑_@]", character],
    [String.raw`\d`, "[./:]", String.raw`\d`],
    [String.raw`[a-z\d]`, "[.+]", String.raw`[a-z\d][\w.+-]{0,64}@`],
    [String.raw`@[\w.-]{1,64}`, "[.]", "[a-z]"],
    ["[A-Z]", "/", String.raw`\d`],
  ].flatMap(([left, joint, right]) => [`(?<=${left})${joint}${right}`, `(?<=${left}${joint})${right}`]),
];
const insideToken = new RegExp(joints.join("|"), "uy");

/** What may touch a value without being part of it: "2xWidget", "Order-1029". */
const afterPrefix = /(?<=(?:\b\d{1,6}x|\b(?:order|invoice|sku|no|nr)-))/iy;

/** Whether a span is only a piece of something longer, as "1029" and "A-102" are of "A-1029". */
export function isFragment(text: string, { start, end }: Span): boolean {
  return (holdsAt(insideToken, text, start) && !holdsAt(afterPrefix, text, start)) || holdsAt(insideToken, text, end);
}

function holdsAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
