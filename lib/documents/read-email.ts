import PostalMime, { type Attachment, decodeWords, type Email } from "postal-mime";
import { AppError, messageOf } from "@/lib/errors";
import { checkTextLength, limits } from "@/lib/limits";
import { type Document, fromText } from "./document";
import { tidyText } from "./encoding/decode-text";
import type { SourceFile } from "./file";
import { readHtml } from "./html/read-html";
import { joinDocuments } from "./write-document";

type EmailFile = { bytes: Uint8Array; text: string; notes: string[]; encoding: string };
type ReadAttachment = (file: SourceFile) => Promise<Document>;

const keptHeaders = ["From", "To", "Subject", "Date"];
const maxAttachments = 20;
/** A larger picture within a message is more likely a photographed or pasted document than a logo. */
const largestLogoBytes = 100_000;
const declaresCodePage = /\bcharset\s?=\s?["']?(?!utf-?8|us-ascii)\w/i;

/** The main headers, the body, then each attachment that can be read. The others are named as unread. */
export async function readEmail(file: EmailFile, readAttachment: ReadAttachment): Promise<Document> {
  const { email, notes } = await parse(file);
  const headers = keptHeaders.flatMap((label) => {
    const header = email.headers.find(({ key }) => key === label.toLowerCase());
    return header ? [`${label}: ${decodeWords(header.value)}`] : [];
  });
  const parts = [fromText(tidyText(headers.join("\n"))), bodyOf(email)];
  const attachments = email.attachments.filter((attachment) => !isDecoration(attachment));
  const unread: string[] = [];

  for (const attachment of attachments.slice(0, maxAttachments)) {
    const name = tidyText(attachment.filename ?? attachment.mimeType);
    const named = (sentence: string) => `${name}: ${sentence}`;
    try {
      const read = await readAttachment(toFile(attachment));
      const added = [
        fromText(`Attachment: ${name}`),
        { ...read, notes: read.notes.map(named), unread: read.unread.map(named) },
      ];
      if ([...parts, ...added].reduce((length, { text }) => length + text.length + 2, 0) > limits.fileCharacters) {
        throw new AppError(
          "too_large",
          `The text would pass ${limits.fileCharacters.toLocaleString("en")} characters.`,
        );
      }
      parts.push(...added);
    } catch (error) {
      if (!AppError.is(error)) throw error;
      unread.push(`The attachment ${name} was not read. ${error.message}`);
    }
  }
  if (attachments.length > maxAttachments) {
    unread.push(`Only the first ${maxAttachments} of ${attachments.length} attachments were read.`);
  }
  const whole = joinDocuments(parts);
  return { ...whole, notes: [...notes, ...whole.notes], unread: [...whole.unread, ...unread] };
}

/** A logo or a signature's picture within the message, or its digital signature. */
function isDecoration(attachment: Attachment): boolean {
  const { mimeType, disposition, related, contentId } = attachment;
  if (/^application\/(x-)?(pkcs7|pgp)-signature$/.test(mimeType)) return true;
  const isInline = related || disposition === "inline" || (contentId !== undefined && disposition !== "attachment");
  return isInline && mimeType.startsWith("image/") && toFile(attachment).bytes.length <= largestLogoBytes;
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

/** The plain part, unless it is a stub such as "Open this message in a browser", or has lost the other's table. */
function bodyOf({ text = "", html = "" }: Email): Document {
  checkTextLength(text, limits.fileCharacters);
  const [plain, rich] = [fromText(tidyText(text).trim()), readHtml(tidyText(html))];
  const hasTable = ({ lines }: Document) => lines.filter(({ cells }) => cells.length > 2).length > 1;
  const isStub = plain.text.length * 2 < rich.text.length;
  return isStub || (hasTable(rich) && !hasTable(plain)) ? rich : plain;
}

function toFile({ content, mimeType, filename }: Attachment): SourceFile {
  const bytes = typeof content === "string" ? Buffer.from(content) : new Uint8Array(content);
  return { bytes, contentType: mimeType, name: filename };
}
