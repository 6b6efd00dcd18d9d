import { setImmediate } from "node:timers/promises";
import { getDocumentProxy } from "unpdf";
import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { tidyText } from "../encoding/decode-text";
import type { FileText } from "../file";
import { layOutPage, type Run } from "./lay-out-page";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
type Page = Awaited<ReturnType<Pdf["getPage"]>>;

const maxPages = 1000;

const filledField = z.object({
  fieldType: z.enum(["Tx", "Ch"]),
  fieldValue: z.union([z.string(), z.array(z.string()).transform((choices) => choices.join(", "))]),
  rect: z.tuple([z.number(), z.number(), z.number(), z.number()]),
});

export async function readPdf(bytes: Uint8Array): Promise<FileText> {
  const pages = await readPages(bytes).catch((error: unknown) => {
    if (AppError.is(error)) throw error;
    if (error instanceof Error && error.name === "PasswordException") {
      throw new AppError("invalid", "The PDF is encrypted with a password. Save a copy without one.");
    }
    throw new AppError("invalid", `The PDF is damaged and cannot be read: ${messageOf(error)}`);
  });

  const blank = pages.flatMap((text, index) => (text ? [] : [index + 1]));
  if (blank.length === pages.length) {
    throw new AppError("invalid", "The PDF has no text layer: it is probably a scan. Run it through OCR first.");
  }
  const which = blank.length === 1 ? `Page ${blank[0]} has` : `Pages ${blank.join(", ")} have`;
  return {
    text: pages.filter(Boolean).join("\n\n"),
    notes: blank.length > 0 ? [`${which} no text layer (blank or scanned), so nothing was read there.`] : [],
  };
}

async function readPages(bytes: Uint8Array): Promise<string[]> {
  // PDF.js takes the buffer away from its owner, so it gets a copy.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    if (pdf.numPages > maxPages) {
      throw new AppError("too_large", `The PDF has ${pdf.numPages} pages, over the limit of ${maxPages}.`);
    }
    const pages: string[] = [];
    let length = 0;
    for (let number = 1; number <= pdf.numPages; number++) {
      const text = tidyText(layOutPage(await runsOf(await pdf.getPage(number))));
      pages.push(text);
      length += text.length;
      if (length > limits.textCharacters) {
        const limit = `the limit of ${limits.textCharacters.toLocaleString("en")} characters`;
        throw new AppError("too_large", `The PDF's text passes ${limit} on page ${number}. Send it in parts.`);
      }
      // PDF.js works on this thread; other requests get a turn between pages.
      await setImmediate();
    }
    return pages;
  } finally {
    await pdf.loadingTask.destroy();
  }
}

async function runsOf(page: Page): Promise<Run[]> {
  // The viewport takes account of a page that is rotated.
  const viewport = page.getViewport({ scale: 1 });
  const place = (left: number, bottom: number) => {
    const [x, y] = viewport.convertToViewportPoint(left, bottom);
    return { x, y };
  };

  const { items } = await page.getTextContent();
  const printed = items
    .filter((item) => "str" in item)
    .map(({ str, transform, width, height, dir }) => ({
      // Many fonts keep these two ligatures at private code points, which show as nothing.
      text: str.replaceAll("\uF001", "fi").replaceAll("\uF002", "fl"),
      ...place(transform[4], transform[5]),
      width,
      size: height || 1,
      rightToLeft: dir === "rtl",
    }));

  // What was typed into a form is not part of the page's text.
  const typed = (await page.getAnnotations()).flatMap((annotation) => {
    const field = filledField.safeParse(annotation).data;
    if (!field) return [];
    const [left, bottom, right, top] = field.rect;
    const size = Math.min(top - bottom, 12);
    return [
      { text: field.fieldValue, ...place(left + size / 4, bottom + size / 4), width: right - left - size / 2, size },
    ];
  });
  return [...printed, ...typed];
}
