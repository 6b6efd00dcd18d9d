import PostalMime, { type Attachment, decodeWords, type Email } from "postal-mime";
import { AppError, messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { tidyText } from "./decode-text";
import type { FileText, SourceFile } from "./file-text";
import { readHtml } from "./read-html";

type EmailFile = { bytes: Uint8Array; text: string; encoding: string };
type ReadAttachment = (file: SourceFile) => Promise<FileText>;

const keptHeaders = ["From", "To", "Subject", "Date"];
const maxAttachments = 20;

/** The main headers, the body, then each attachment that can be read. The others are named in the notes. */
export async function readEmail(file: EmailFile, readAttachment: ReadAttachment): Promise<FileText> {
  const email = await parse(file);
  const headers = keptHeaders.flatMap((label) => {
    const header = email.headers.find(({ key }) => key === label.toLowerCase());
    return header ? [`${label}: ${decodeWords(header.value)}`] : [];
  });
  let text = [headers.join("\n"), bodyOf(email)].filter(Boolean).join("\n\n");
  const notes: string[] = [];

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

async function parse({ bytes, text, encoding }: EmailFile): Promise<Email> {
  try {
    // Each part of an 8-bit message declares its own charset, so the parser needs the bytes, unless that fails.
    const email = encoding.startsWith("utf-") ? undefined : await PostalMime.parse(bytes);
    const isSound = email && !JSON.stringify([email.headers, email.text, email.html]).includes("\uFFFD");
    return isSound && (email.text || email.html) ? email : await PostalMime.parse(text.trimStart());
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
