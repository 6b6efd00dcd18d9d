import { compile, type DomNode, type FormatCallback } from "html-to-text";
import { Parser } from "htmlparser2";
import { AppError } from "@/lib/errors";

const maxColspan = 20;
const maxDepth = 512;
const maxElements = 100_000;
const unseen = ["script", "style", "template", "title", "svg", "img", "[hidden]"];
const hiddenStyles = ['[style*="display:none" i]', '[style*="display: none" i]'];
const lines = ["p", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote", "table", "caption", "dt", "dd", "address", "hr"];

type Cell = { text: string; span: number };

/** The builder hands a block's text only to a transform, so each cell is rendered as a block and collected there. */
const row: FormatCallback = (element, walk, builder) => {
  const cells: Cell[] = [];
  builder.openBlock({ leadingLineBreaks: 1 });
  for (const child of element.children.filter(isContent)) {
    const span = Math.min(Math.max(Number.parseInt(child.attribs?.colspan, 10) || 1, 1), maxColspan);
    builder.openBlock({ leadingLineBreaks: 0 });
    walk([child], builder);
    builder.closeBlock({
      trailingLineBreaks: 0,
      blockTransform(text) {
        cells.push({ text: text.trim(), span });
        return "";
      },
    });
  }
  builder.closeBlock({ trailingLineBreaks: 1, blockTransform: () => joinCells(cells) });
};

function joinCells(cells: Cell[]): string {
  // E-mails are laid out with tables. A cell that is alone, or that holds a table, keeps its own lines.
  const filled = cells.map(({ text }) => text).filter(Boolean);
  const isLayout = filled.length === 1 || filled.some((text) => text.includes("\t") && text.includes("\n"));
  if (isLayout) return filled.join("\n");
  return cells
    .map(({ text, span }) => text.replace(/\n+/g, ", ") + "\t".repeat(span))
    .join("")
    .trimEnd();
}

const convert = compile({
  wordwrap: false,
  // Whatever stands outside <body> is shown by browsers too.
  baseElements: { selectors: [] },
  whitespaceCharacters: " \t\r\n\f\u200b",
  formatters: { row },
  selectors: [
    { selector: "a", format: "inline" },
    { selector: "tr", format: "row" },
    { selector: "ul", options: { itemPrefix: "- " } },
    ...lines.map((selector) => ({
      selector,
      format: "block",
      options: { leadingLineBreaks: 1, trailingLineBreaks: 1 },
    })),
    ...[...unseen, ...hiddenStyles].map((selector) => ({ selector, format: "skip" })),
  ],
});

/** The text that a person sees on the page: no scripts, styles, hidden parts or link targets. */
export function readHtml(html: string): string {
  checkSize(html);
  return convert(html)
    .replace(/\n{3,}/g, "\n\n")
    .trim();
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

function isContent(node: DomNode): boolean {
  return node.type === "tag" || (node.type === "text" && Boolean(node.data?.trim()));
}
