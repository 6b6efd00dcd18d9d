import { AppError } from "@/lib/errors";
import { supportedFormats } from "../detect-format";
import type { SourceFile } from "../file";
import { decodeText } from "./decode-text";

/** Decodes a file by the charset that it or its content type declares, and refuses one that is not text at all. */
export async function decodeFile({ bytes, contentType }: SourceFile): ReturnType<typeof decodeText> {
  const start = Buffer.from(bytes.subarray(0, 2048)).toString("latin1");
  const tag = /^<\?xml[^>]+encoding[^>]+>|<meta[^>]+charset[^>]+>/i.exec(start)?.[0];
  const declared = /(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(`${contentType} ${tag}`);
  const decoded = await decodeText(bytes, declared?.[1]);

  const sample = decoded.text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\t\n]|\p{Co}/gu)?.length ?? 0;
  if (controls > 2 && controls > sample.length * 0.04) {
    throw new AppError("invalid", `The file holds binary data of an unknown type, not text. ${supportedFormats}`);
  }
  return decoded;
}
