import { DomUtils, Parser, parseDocument } from "htmlparser2";
import { AppError } from "@/lib/errors";
import type { Document } from "../document";
import { writeRows } from "../write-document";
import { flow } from "./flow";
import { toShown } from "./shown";
import { createStyles } from "./styles";

const maxDepth = 512;
const maxElements = 100_000;

const columnCounts = Array.from({ length: 12 }, (_, index) => index + 1);
const screenSizes = ["", "-xs", "-sm", "-md", "-lg"];

/** A linked style sheet is never fetched. These stand in for it: the classes by which Bootstrap and Tailwind make rows. */
const commonClasses = `
  .row, .flex, .d-flex { display: flex }
  .row { flex-wrap: wrap }
  .flex-col, .flex-column { flex-direction: column }
  .grid { display: grid }
  .pull-left, .float-left, .float-start { float: left }
  .pull-right, .float-right, .float-end { float: right }
  ${columnCounts.map((count) => `.grid-cols-${count} { grid-template-columns: repeat(${count}, 1fr) }`).join("")}
  ${columnCounts.map((count) => `${screenSizes.map((size) => `.col${size}-${count}`)} { width: ${count / 0.12}% }`).join("")}
  ${columnCounts.map((count) => `.col-span-${count} { grid-column: span ${count} }`).join("")}`;

/** What a person sees on the page: no scripts, styles, hidden parts or link targets. */
export function readHtml(html: string): Document {
  checkSize(html);
  const { children } = parseDocument(html);
  const elements = DomUtils.findAll(({ name }) => name === "style" || name === "link" || name === "script", children);
  const sheets = elements
    .filter(({ name, attribs }) => name === "style" && attribs.media !== "print")
    .map((sheet) => DomUtils.textContent(sheet));
  const hasLinkedStyles = elements.some(({ attribs }) => attribs.rel === "stylesheet" || attribs.src);
  const styleOf = createStyles(hasLinkedStyles ? [commonClasses, ...sheets] : sheets);
  // Any style sheet might paint the page in a way that is not followed here.
  const ground = hasLinkedStyles || sheets.length > 0 ? undefined : "#ffffff";
  return writeRows(flow(toShown(children, styleOf, ground)));
}

/** Parsing slows with the square of the depth, so a first pass gives up as soon as a limit is passed. */
function checkSize(html: string): void {
  let [depth, elements] = [0, 0];
  const refuse = (limit: string) => new AppError("too_large", `The HTML is over the limit of ${limit}.`);
  new Parser({
    onopentagname() {
      if (++depth > maxDepth) throw refuse(`${maxDepth} levels of nesting`);
      if (++elements > maxElements) throw refuse(`${maxElements.toLocaleString("en")} elements`);
    },
    onclosetag: () => depth--,
  }).end(html);
}
