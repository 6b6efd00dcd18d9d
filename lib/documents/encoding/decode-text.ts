import { isAscii, isUtf8 } from "node:buffer";
import { stripVTControlCharacters } from "node:util";
import { AppError } from "@/lib/errors";
import { sniffUtf16 } from "./sniff-utf16";

type Encoding = { encoding: string; guessed?: true };

/** These code pages keep their currency's sign in the place of the backslash, and decoders give the backslash. */
const signAtBackslash: Record<string, string> = { shift_jis: "¥", "euc-jp": "¥", "iso-2022-jp": "¥", "euc-kr": "₩" };

/** The one place where bytes become text: with `\n` line ends, and without byte-order marks or NULs. */
export async function decodeText(
  bytes: Uint8Array,
  declared?: string,
): Promise<{ text: string; notes: string[]; encoding: string }> {
  const { encoding, guessed } = await chooseEncoding(bytes, declared);
  const decoder = new TextDecoder(encoding);
  // Unless it is streaming, Node 22 decodes Windows-1252 as Latin-1, which loses the euro sign.
  const text = tidyText(restoreCurrencySign(decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding));

  const notes = [];
  if (guessed) {
    notes.push(`The file's encoding is a guess: it was read as ${encoding}. If letters look wrong, save it as UTF-8.`);
  }
  if (text.includes("\uFFFD")) notes.push(`Some bytes are not valid ${encoding}; each is shown as \uFFFD.`);
  return { text, notes, encoding };
}

export function tidyText(text: string): string {
  return (
    // Text saved from a terminal has colour codes, which would join the words beside them.
    stripVTControlCharacters(text)
      .replace(/[\0\uFEFF]/g, "")
      .replace(/\r{0,2}\n|[\r\f]/g, "\n")
      // DOS programs end a file with Ctrl-Z.
      .replaceAll("\x1a", "")
  );
}

/** A backslash before a number is a price, unless it is within a path. */
function restoreCurrencySign(text: string, encoding: string): string {
  const sign = signAtBackslash[encoding];
  return sign ? text.replace(/(?<![\w\\]|\b[A-Z]:)\\(?= ?-?\d)/g, sign) : text;
}

async function chooseEncoding(bytes: Uint8Array, label: string | undefined): Promise<Encoding> {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === "fffe0000" || start === "0000feff") {
    throw new AppError("invalid", "The file is in UTF-32, which cannot be read. Save it as UTF-8.");
  }
  if (start.startsWith("fffe")) return { encoding: "utf-16le" };
  if (start.startsWith("feff")) return { encoding: "utf-16be" };
  if (start.startsWith("efbbbf")) return { encoding: "utf-8" };

  const utf16 = sniffUtf16(bytes);
  if (utf16) return { encoding: utf16 };

  // Japanese mail is sent as ASCII, with this escape before each run of kanji.
  if (isAscii(bytes) && Buffer.from(bytes).includes("\x1b$B")) return { encoding: "iso-2022-jp" };
  // Labels are often wrong, and other encodings are hardly ever valid UTF-8 by chance.
  if (isUtf8(bytes)) return { encoding: "utf-8" };
  const declared = knownEncoding(label);
  if (declared && declared !== "utf-8") return { encoding: declared };
  if (isDamagedUtf8(bytes)) return { encoding: "utf-8" };
  const { guessCodePage } = await import("./guess-code-page");
  return { encoding: guessCodePage(bytes), guessed: true };
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

function isDamagedUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\uFFFD", "").length > beyondAscii.length * 0.7;
}
