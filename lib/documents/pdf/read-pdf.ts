import { setImmediate } from "node:timers/promises";
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { AppError, messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";
import type { Document } from "../document";
import { writePages } from "../write-document";
import { createActualTexts } from "./actual-text";
import { readAnnotations } from "./annotations";
import { type Drawing, type Glyph, unknownCharacter, visibleGlyphs } from "./drawing";
import { heightOf, identity, type Matrix, multiply, type Rect, toRect, widthOf } from "./geometry";
import { layOutPage } from "./lay-out-page";
import type { PrintedLine } from "./printed-line";
import { toRows } from "./rows";
import { type Font, isTextSpan, type Program, tracePage } from "./trace-page";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
type PdfPage = Awaited<ReturnType<Pdf["getPage"]>>;

type Page = {
  blocks: PrintedLine[][];
  characters: number;
  /** Why it could not be read, as the end of a sentence. */
  fault: string | undefined;
  hasHiddenText: boolean;
  isOcr: boolean;
};

/** What a page needs to know of the whole file. */
type File = Pick<Program, "isLayerShown"> & { actualTexts(count: number): string[] };

const maxPages = 1000;
/** A picture that fills a page with fewer characters on it than this is a scan with a page number or a stamp. */
const fewestBesideScan = 25;

export async function readPdf(bytes: Uint8Array): Promise<Document> {
  const pages = await readPages(bytes).catch((error: unknown) => {
    if (AppError.is(error)) throw error;
    if (error instanceof Error && error.name === "PasswordException") {
      throw new AppError("invalid", "The PDF is encrypted with a password. Save a copy without one.");
    }
    throw new AppError("invalid", `The PDF is damaged and cannot be read: ${messageOf(error)}`);
  });
  if (pages.every(({ blocks }) => blocks.length === 0)) {
    throw new AppError("invalid", "The PDF has no text layer: it is probably a scan. Run it through OCR first.");
  }

  function note(applies: (page: Page) => boolean, sentence: (where: string) => string): string[] {
    const numbers = pages.flatMap((page, index) => (applies(page) ? [index + 1] : []));
    return numbers.length > 0 ? [sentence(`${numbers.length > 1 ? "pages" : "page"} ${numbers.join(", ")}`)] : [];
  }
  return {
    ...writePages(toRows(pages.map(({ blocks }) => blocks))),
    notes: [
      ...note(
        (page) => page.hasHiddenText,
        (where) => `Text that cannot be seen on ${where} was left out.`,
      ),
      ...note(
        (page) => page.isOcr,
        (where) => `The text of ${where} is what OCR made of a scan, and may differ from it.`,
      ),
    ],
    unread: pages.flatMap(({ fault }, index) => (fault ? [`Page ${index + 1} was not read: ${fault}.`] : [])),
  };
}

async function readPages(bytes: Uint8Array): Promise<Page[]> {
  // PDF.js takes the buffer away from its owner, so it gets a copy. It finds the CMaps of CJK fonts in pdfjs-dist.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, maxImageSize: 0 });
  try {
    if (pdf.numPages > maxPages) {
      throw new AppError("too_large", `The PDF has ${pdf.numPages} pages, over the limit of ${maxPages}.`);
    }
    const layers = await pdf.getOptionalContentConfig();
    const file: File = { isLayerShown: (layer) => layers.isVisible(layer), actualTexts: createActualTexts(bytes) };
    const pages: Page[] = [];
    let characters = 0;
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await readPage(await pdf.getPage(number), file, limits.fileCharacters - characters);
      pages.push(page);
      characters += page.characters;
      // PDF.js works on this thread; other requests get a turn between pages.
      await setImmediate();
    }
    return pages;
  } finally {
    await pdf.loadingTask.destroy();
  }
}

async function readPage(page: PdfPage, file: File, room: number): Promise<Page> {
  // The viewport takes account of a page that is rotated or cropped.
  const { transform, width, height } = page.getViewport({ scale: 1 });
  const [view, bounds] = [multiply(identity, transform as unknown as Matrix), toRect([0, 0, width, height])];
  const typed = readAnnotations(await page.getAnnotations(), view);
  const { instructions, fonts } = await instructionsOf(page);
  const spans = instructions.filter(
    ([name, [tag, properties]]) => name === "beginMarkedContentProps" && isTextSpan(tag, properties),
  );
  const actualTexts = file.actualTexts(spans.length);
  const drawing = tracePage({ ...file, instructions, fonts, actualTexts, view, bounds, skippedAnnotations: typed.ids });
  page.cleanup();

  const characters = drawing.glyphs.length + typed.glyphs.length;
  if (characters > room) {
    const limit = `the limit of ${limits.fileCharacters.toLocaleString("en")} characters`;
    throw new AppError("too_large", `The PDF's text passes ${limit} on page ${page.pageNumber}. Send it in parts.`);
  }

  const visible = visibleGlyphs(drawing);
  const glyphs = [...visible, ...typed.glyphs];
  const isLegible = countOf(glyphs, unknownCharacter) * 2 <= countOf(glyphs, /\S/);
  const blocks = isLegible ? layOutPage({ number: page.pageNumber, bounds, glyphs, rules: drawing.rules }) : [];
  return {
    blocks,
    characters,
    fault: isLegible
      ? findPicture(drawing, bounds, blocks.length > 0 ? glyphs.length : 0)
      : "its font does not say which characters it shows",
    hasHiddenText: visible.length < drawing.glyphs.length && countOf(visible, /\S/) < countOf(drawing.glyphs, /\S/),
    isOcr: visible.filter(({ run }) => run.isInkless).length * 2 > visible.length,
  };
}

function countOf(glyphs: Glyph[], pattern: RegExp): number {
  return glyphs.reduce((count, { text }) => count + Number(pattern.test(text)), 0);
}

function findPicture({ areas, hasInk }: Drawing, bounds: Rect, characters: number): string | undefined {
  if (characters === 0) return hasInk ? "it has a picture or a drawing, but no text" : undefined;
  const sizeOf = (rect: Rect) => widthOf(rect) * heightOf(rect);
  const isScan = areas.some((area) => area.colour === undefined && sizeOf(area) > sizeOf(bounds) / 2);
  return isScan && characters < fewestBesideScan ? "it is a picture, with next to no text" : undefined;
}

async function instructionsOf(page: PdfPage): Promise<Pick<Program, "instructions" | "fonts">> {
  const { OPS } = await getResolvedPDFJS();
  const names = new Map<unknown, string>(Object.entries(OPS).map(([name, code]) => [code, name]));
  const { fnArray, argsArray } = await page.getOperatorList();
  const instructions = fnArray.map((code, index): [string, unknown[]] => {
    const args: unknown[] = argsArray[index] ?? [];
    // A path's first argument is the instruction that paints it.
    return [names.get(code) ?? "", code === OPS.constructPath ? args.with(0, names.get(args[0])) : args];
  });

  const fonts = new Map<string, Font>();
  for (const [name, [id]] of instructions) {
    if (name !== "setFont" || typeof id !== "string" || fonts.has(id)) continue;
    fonts.set(id, await new Promise<Font>((resolve) => page.commonObjs.get(id, resolve)));
  }
  return { instructions, fonts };
}
