import { fromText } from "../document";
import { writeRaised } from "../figures";
import type { DraftRow } from "../write-document";
import { type GridCell, writeGrid } from "./grid";
import type { Box, Node } from "./shown";

const maxColspan = 20;
const maxColumns = 200;

const isBox = (node: Node): node is Box => "element" in node;
const isFloat = ({ style }: Box) => style.float === "left" || style.float === "right";

/** Whether a box takes a place of its own beside its neighbours, as a table's cell does. */
function standsBeside(box: Box): boolean {
  const { display, style, element, children } = box;
  if (
    display === "table-cell" ||
    isFloat(box) ||
    (element.name === "table" && /^(left|right)$/i.test(element.attribs.align ?? ""))
  )
    return true;
  const hasBlocks = children.some((child) => isBox(child) && child.display !== "inline");
  return (
    display.startsWith("inline-") && (hasBlocks || Boolean(style.width ?? style["min-width"]) || element.name === "div")
  );
}

/** Boxes one under another, and text line by line. */
export function flow(nodes: Node[]): DraftRow[] {
  const lines: DraftRow[] = [];
  let parts: string[] = [];
  let beside: Node[][] = [];
  let inline: Node[] = [];

  function endLine(): void {
    const text = parts.join("").replace(/\s+/g, " ").trim();
    if (text) lines.push([{ text, left: 0, right: 1 }]);
    parts = [];
  }

  function add(rows: DraftRow[]): void {
    endLine();
    for (const row of rows) lines.push(row);
  }

  function write(node: Node): void {
    if (!isBox(node)) {
      if (node.keepsSpaces && node.text.includes("\n")) add(preformatted(node.text));
      else parts.push(node.text.replace(/\u00ad|\u200b/g, ""));
      return;
    }
    const { element, style, display, children } = node;
    if (element.name === "br") add(parts.join("").trim() ? [] : [[]]);
    else if (!display.startsWith("inline")) add(block(node));
    else if (element.name === "sup" || style["vertical-align"] === "super") {
      const raised = flow(children)
        .flat()
        .map(({ text }) => text);
      parts.push(writeRaised(parts.slice(-4).join(""), raised.join(" ")));
    } else {
      const isSpaced = (side: string) =>
        display !== "inline" || Number.parseFloat(style[`margin-${side}`] ?? style[`padding-${side}`] ?? "") > 0;
      if (isSpaced("left")) parts.push(" ");
      for (const child of children) write(child);
      if (isSpaced("right")) parts.push(" ");
    }
  }

  /** Text on a line with boxes that stand side by side is one more of them. */
  function endRun(): void {
    if (beside.length > 0) {
      const isRight = ([box]: Node[]) => box !== undefined && isBox(box) && box.style.float === "right";
      const all = [...beside, inline].filter((nodes) => nodes.some((node) => isBox(node) || node.text.trim()));
      add(sideBySide([...all.filter((nodes) => !isRight(nodes)), ...all.filter(isRight).reverse()], true));
    } else for (const node of inline) write(node);
    [beside, inline] = [[], []];
  }

  for (const node of nodes) {
    if (isBox(node) && standsBeside(node)) {
      if (node.style.clear && node.style.clear !== "none") endRun();
      beside.push(inline, [node]);
      inline = [];
    } else if (isBox(node) && (node.element.name === "br" || !node.display.startsWith("inline"))) {
      const hadBoxes = beside.length > 0;
      endRun();
      if (!hadBoxes || node.element.name !== "br") write(node);
    } else inline.push(node);
  }
  endRun();
  endLine();
  return lines;
}

function preformatted(source: string): DraftRow[] {
  const { text, lines } = fromText(source);
  return lines.map(({ cells }) =>
    cells.map(({ start, end, left, right }) => ({ text: text.slice(start, end), left, right })),
  );
}

function block(box: Box): DraftRow[] {
  const { element, style, display, children } = box;
  const items = children.filter((child) => isBox(child) || child.text.trim());
  if (display.endsWith("table") || element.name === "table") return table(items);
  if (display.endsWith("flex")) {
    if (style["flex-direction"]?.startsWith("column")) return items.flatMap((item) => contentOf([item]));
    const inOrder = style["flex-direction"] === "row-reverse" ? items.toReversed() : items;
    return sideBySide(
      inOrder.map((item) => [item]),
      style["flex-wrap"] === "wrap",
    );
  }
  if (display.endsWith("grid")) return cssGrid(items, countTracks(style["grid-template-columns"] ?? ""));

  const lines = flow(children);
  const [first] = lines;
  if (element.name === "li" && first?.length === 1 && first[0])
    lines[0] = [{ ...first[0], text: `- ${first[0].text}` }];
  return lines;
}

/** The lines within one of several boxes that stand side by side. */
function contentOf(nodes: Node[]): DraftRow[] {
  const [only, more] = nodes;
  return only && !more && isBox(only) ? block(only) : flow(nodes);
}

/** One row, or several where boxes may wrap and their widths come to more than the whole. */
function sideBySide(items: Node[][], mayWrap: boolean): DraftRow[] {
  const rows: GridCell[][] = [];
  let used = 0;
  for (const item of items) {
    const width = item[0] && isBox(item[0]) ? item[0].style.width : undefined;
    const share = mayWrap && width?.endsWith("%") ? Number.parseFloat(width) || 0 : 0;
    if (rows.length === 0 || used + share > 101) {
      rows.push([]);
      used = 0;
    }
    used += share;
    const left = rows.at(-1)?.length ?? 0;
    rows.at(-1)?.push({ left, right: left + 1, lines: contentOf(item) });
  }
  return writeGrid(rows);
}

function countTracks(template: string): number {
  const tracks = template
    .slice(0, 500)
    .replace(/\[[^\]]*\]/g, "")
    .replace(/(minmax|fit-content|calc)\([^()]*\)/g, "auto")
    .replace(/repeat\(\s*([\w-]+)\s*,([^()]*)\)/g, (_, count, track) =>
      `${track} `.repeat(Math.min(Number(count) || 4, maxColspan)),
    );
  return tracks.trim().split(/\s+/).length;
}

function cssGrid(items: Node[], columns: number): DraftRow[] {
  const rows: GridCell[][] = [];
  let left = columns;
  for (const item of items) {
    const span = spanOf((isBox(item) && item.style["grid-column"]) || "", columns);
    if (left + span > columns) {
      rows.push([]);
      left = 0;
    }
    rows.at(-1)?.push({ left, right: left + span, lines: contentOf([item]) });
    left += span;
  }
  return writeGrid(rows);
}

/** How many columns a `grid-column` such as "span 2" or "1 / -1" takes. */
function spanOf(placement: string, columns: number): number {
  const [from = 0, to = 0] = placement.split("/").map(Number);
  const span = Number(/span (\d+)/.exec(placement)?.[1]) || (to < 0 ? columns + 2 + to : to) - from;
  return Math.min(Math.max(span || 1, 1), columns);
}

function table(children: Node[]): DraftRow[] {
  const hasRole = (node: Node, names: RegExp, display: RegExp) =>
    isBox(node) && (names.test(node.element.name) || display.test(node.display));
  const isFooter = (node: Node) => hasRole(node, /^tfoot$/, /^table-footer-group$/);
  const rows: GridCell[][] = [];
  /** For each column, the number of the first row that no cell from above reaches into. */
  let freeFrom: number[] = [];

  function addRow(cells: Node[]): void {
    const row: GridCell[] = [];
    let left = 0;
    for (const cell of cells.filter((node) => isBox(node) || node.text.trim())) {
      const { colspan = "", rowspan = "" } = isBox(cell) ? cell.element.attribs : {};
      while ((freeFrom[left] ?? 0) > rows.length) left++;
      const right = left + Math.min(Math.max(Number.parseInt(colspan, 10) || 1, 1), maxColspan);
      const height = rowspan === "0" ? Infinity : Number.parseInt(rowspan, 10) || 1;
      for (let column = left; column < Math.min(right, maxColumns); column++) freeFrom[column] = rows.length + height;
      row.push({ left, right, lines: contentOf([cell]), isHeading: isBox(cell) && cell.element.name === "th" });
      left = right;
    }
    rows.push(row);
  }

  function addRows(nodes: Node[]): void {
    // Cells that stand in no row make one.
    let strays: Node[] = [];
    for (const node of nodes) {
      if (!isBox(node) && !node.text.trim()) continue;
      if (hasRole(node, /^t[dh]$/, /^table-cell$/)) {
        strays.push(node);
        continue;
      }
      if (strays.length > 0) addRow(strays);
      strays = [];
      if (hasRole(node, /^(thead|tbody|tfoot|form)$/, /^table-.*-group$/)) {
        addRows(isBox(node) ? node.children : []);
        freeFrom = [];
      } else addRow(isBox(node) && hasRole(node, /^tr$/, /^table-row$/) ? node.children : [node]);
    }
    if (strays.length > 0) addRow(strays);
  }
  addRows([...children.filter((node) => !isFooter(node)), ...children.filter(isFooter)]);
  return writeGrid(rows);
}
