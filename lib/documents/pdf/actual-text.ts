import { inflateSync } from "node:zlib";

const maxStreamBytes = 20_000_000;
const zlibHeader = 0x78;
const maxBytes = 100_000_000;

/** A marked span and the text that it stands for, written in hexadecimal or in brackets. */
const markedSpan = /\/Span\s*<<\s*\/ActualText\s*(?:<([\da-fA-F]*)>|\(((?:\\.|[^\\()]){0,200})\))\s*>>\s*BDC/g;

/**
 * A font's alternate glyphs, such as a raised hyphen or a shifted Thai vowel, often name no character. The page then says
 * what they stand for, in an `ActualText` that PDF.js does not pass on, so it is looked up in the file.
 *
 * The function is to be called for each page in turn, with the number of its spans. It gives their texts, or none.
 */
export function createActualTexts(bytes: Uint8Array): (count: number) => string[] {
  let streams: string[][] | undefined;
  return (count) => {
    if (count === 0) return [];
    streams ??= findSpans(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const index = streams.findIndex(({ length }) => length === count);
    return index < 0 ? [] : streams.splice(index, 1).flat();
  };
}

/** The texts of each stream that has any, in the order of the file. */
function findSpans(file: Buffer): string[][] {
  const streams: string[][] = [];
  let budget = maxBytes;
  for (let at = file.indexOf("stream"); at >= 0 && budget > 0; ) {
    const end = file.indexOf("endstream", at);
    if (end < 0) break;
    const dictionary =
      file
        .toString("latin1", Math.max(0, at - 300), at)
        .split(" obj")
        .at(-1) ?? "";
    const body = file.subarray(file.indexOf("\n", at) + 1, end);
    at = file.indexOf("stream", end + "endstream".length);
    if (/\/Subtype\s*\/Image|\/Length1/.test(dictionary)) continue;

    try {
      const content = body[0] === zlibHeader ? inflateSync(body, { maxOutputLength: maxStreamBytes }) : body;
      budget -= content.length;
      const texts = Array.from(content.toString("latin1").matchAll(markedSpan), ([, hex, literal]) =>
        decode(hex, literal),
      );
      if (texts.length > 0) streams.push(texts);
    } catch {
      // It is encrypted, damaged or huge, and its glyphs stay unknown.
      budget -= maxStreamBytes / 4;
    }
  }
  return streams;
}

function decode(hex: string | undefined, literal = ""): string {
  const unescaped = literal.replace(/\\([0-7]{1,3}|.)/g, (_, code) =>
    /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : code,
  );
  const bytes = hex === undefined ? Buffer.from(unescaped, "latin1") : Buffer.from(hex, "hex");
  return bytes[0] === 0xfe ? new TextDecoder("utf-16be").decode(bytes) : bytes.toString("latin1");
}
