import PostalMime, { type Attachment, decodeWords, type Email } from "postal-mime";
import { AppError, messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { tidyText } from "./encoding/decode-text";
import type { FileText, SourceFile } from "./file";
import { readHtml } from "./read-html";

type EmailFile = FileText & { bytes: Uint8Array; encoding: string };
type ReadAttachment = (file: SourceFile) => Promise<FileText>;

const keptHeaders = ["From", "To", "Subject", "Date"];
const maxAttachments = 20;
const declaresCodePage = /\bcharset\s?=\s?["']?(?!utf-?8|us-ascii)\w/i;

/** The main headers, the body, then each attachment that can be read. The others are named in the notes. */
export async function readEmail(file: EmailFile, readAttachment: ReadAttachment): Promise<FileText> {
  const { email, notes: decodingNotes } = await parse(file);
  const headers = keptHeaders.flatMap((label) => {
    const header = email.headers.find(({ key }) => key === label.toLowerCase());
    return header ? [`${label}: ${decodeWords(header.value)}`] : [];
  });
  let text = [headers.join("\n"), bodyOf(email)].filter(Boolean).join("\n\n");
  const notes = [...decodingNotes];

  for (const attachment of email.attachments.slice(0, maxAttachments)) {
    const name = attachment.filename ?? attachment.mimeType;
    try {
      const read = await readAttachment(toFile(attachment));
      const joined = `${text}\n\nAttachment: ${name}\n\n${read.text.trimEnd()}`;
      if (joined.length > limits.textCharacters) {
        throw new AppError(
          "too_large",
          `The text would pass ${limits.textCharacters.toLocaleString("en")} characters.`,
        );
      }
      text = joined;
      notes.push(...read.notes.map((note) => `${name}: ${note}`));
    } catch (error) {
      if (!AppError.is(error)) throw error;
      notes.push(`The attachment ${name} was not read. ${error.message}`);
    }
  }
  if (email.attachments.length > maxAttachments) {
    notes.push(`Only the first ${maxAttachments} of ${email.attachments.length} attachments were read.`);
  }
  return { text: tidyText(text), notes };
}

/** The notes on how the whole file was decoded count only where that reading is used. */
async function parse({ bytes, text, notes, encoding }: EmailFile): Promise<{ email: Email; notes: string[] }> {
  try {
    const asRead = await PostalMime.parse(text.trimStart());
    if (encoding.startsWith("utf-") || !declaresCodePage.test(text)) return { email: asRead, notes };
    // Each part is in the charset that it declares, so the parser needs the bytes. Raw headers declare none.
    const { headers } = asRead;
    const hasRawHeaders = headers.some(({ value }) => /\P{ASCII}/u.test(value));
    const asSent = await PostalMime.parse(bytes);
    if (!asSent.text && !asSent.html) return { email: asRead, notes };
    return { email: { ...asSent, headers }, notes: hasRawHeaders ? notes : [] };
  } catch (error) {
    throw new AppError("invalid", `The e-mail is damaged and cannot be read: ${messageOf(error)}`);
  }
}

/** The plain part, unless it is a stub such as "Open this message in a browser". */
function bodyOf({ text = "", html = "" }: Email): string {
  const [plain, rich] = [text.trim(), readHtml(html)];
  return plain.length * 2 >= rich.length ? plain : rich;
}

function toFile({ content, mimeType, filename }: Attachment): SourceFile {
  const bytes = typeof content === "string" ? Buffer.from(content) : new Uint8Array(content);
  return { bytes, contentType: mimeType, name: filename };
}
