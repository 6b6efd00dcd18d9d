import type { Span } from "@/lib/text/spans";
import { countBefore, spanAt, spansMatching } from "@/lib/text/spans";
import { NAME } from "../mask";
import type { Layout } from "../read-layout";
import type { Figure } from "./figure";
import { type Role, readRole } from "./read-role";
import { words } from "./vocabulary";

/** How many characters on each side of a figure are read. */
export const context = 70;

const clauseBreak = /[\ue000;、]|, |\((?=[^)]*$)/g;

/** Words after which an amount has been fully told: "$5 plus tax", "$5 each". */
const notLabel = String.raw`(?:plus|and|with|incl?|including|inkl|excl?|excluding|before|after|each|per|free|zzgl|so|no|was|which|that|i|we|you|s?he|they|it)\b`;
const labelWord = String.raw`(?!${notLabel})\p{L}[\p{L}&]*(?![\p{L}-])`;
const trailingLabel = new RegExp(
  String.raw`^(?: ?%)? ?\(?(?:(?:for|in|of|as) (?:the )?)?${labelWord}(?: (?!total)${labelWord})?(?! free)`,
  "iu",
);

/** Gives each amount of money its label and role. A bare number under a label such as "Total" becomes money. */
export function labelFigures(layout: Layout, figures: Figure[]): void {
  const roles = new Map<string, Role | undefined>();
  const roleOf = (label: string) => (roles.has(label) ? roles : roles.set(label, readRole(label))).get(label);
  let previous: Figure | undefined;
  for (const [index, figure] of figures.entries()) {
    if (figure.sort === "plain" && !isNamedMoney(figure, layout)) continue;
    if (figure.sort === "plain") figure.sort = "money";

    const label = labelBefore(layout, figure, previous);
    figure.label = layout.text.slice(label.start, label.end).replace(/\s+/g, " ");
    figure.role = roleOf(figure.label) ?? (runsOn(layout, previous, figure) ? previous?.role : undefined);
    if (figure.column === "order total") figure.role = { is: "total", kinds: [] };
    figure.labelled = { start: label.start, end: figure.end };

    // "$5 for delivery" and "$3 off" are labelled from behind.
    const isAside = figure.role?.is === "aside";
    const isOpen = !figure.role || isAside || /(?:\b(?:and|plus|with|the)|,) $/i.test(figure.label);
    const trailing = labelAfter(figure, figures[index + 1]);
    // In "took off a $7 discount and added $5", the word must not be left to label the next amount.
    const isRepeat = figure.role?.is === "adjustment" && roleOf(trailing)?.kinds[0] === figure.role.kinds[0];
    if (!isOpen && isRepeat) figure.labelled.end += trailing.length;
    if (isOpen && roleOf(trailing)) {
      figure.role = roleOf(isAside ? figure.label + trailing : trailing);
      figure.labelled = { start: figure.start, end: figure.end + trailing.length };
    }
    const rest = figure.after.slice(figure.labelled.end - figure.end);
    if (figure.role?.is === "adjustment" && /^\W{0,3}(?:is )?(?:already )?included/i.test(rest)) {
      figure.role = { ...figure.role, is: "aside" };
    }
    if (figure.sort !== "percent") previous = figure;
  }
}

/** Padding does not count: a PDF may put a hundred spaces between a label and its amount. */
export function startOfContext(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === " ") start--;
  return Math.max(0, start - context);
}

/** "Total 30" and "Price: 12", but not "Total 3 items" or "Tax ID 12". */
function isNamedMoney(figure: Figure, layout: Layout): boolean {
  const countsNextWord = /^ ?(?!(?:and|plus|for|incl?|including|with|total)\b)[\p{L}\ue000×]|^[-/]\d/iu;
  if (figure.column || countsNextWord.test(figure.after)) return false;
  const above = figure.before === "" ? lineAbove(layout, figure) : undefined;
  const label = above ? layout.text.slice(above.start, above.end) : figure.before;
  if (!/\p{L}/u.test(label.slice(-40))) return false;
  const bare = label.slice(-40).replace(/(?: is| of)?(?: ?\([^()]*\))?[\s:=.,|"*-]{0,12}$/, "");
  const lastWords =
    bare
      .split(/[^\p{L} ]/u)
      .at(-1)
      ?.split(" ")
      .slice(-2)
      .join(" ") ?? "";
  if (!lastWords || words.quantity.test(lastWords) || /(?:items?|no|number|id|code|ref|date)$/i.test(bare))
    return false;
  return words.price.test(lastWords) || ["total", "subtotal", "adjustment"].includes(readRole(lastWords)?.is ?? "");
}

/** The words since the last amount, name or clause. A figure alone in its line is labelled by the line above. */
function labelBefore(layout: Layout, figure: Figure, previous: Figure | undefined): Span {
  const { text, sentences } = layout;
  const taken = previous?.labelled.end ?? 0;
  const above = /^\W{0,3}$/.test(figure.before) && figure.after.trim().length < 6 && lineAbove(layout, figure);
  if (above && above.start >= taken && !figure.before.includes(NAME)) return above;

  const sentence = spanAt(sentences, figure.start) ?? figure;
  const start = Math.min(figure.start, Math.max(sentence.start, taken, startOfContext(text, figure.start)));
  // "Total, $30", "Total;;30" and "Shipping ($5)" keep their labels.
  const clause = text
    .slice(start, Math.min(figure.start, start + context))
    .replace(/(?<=[\p{L}\d):%])(?:[,\s(|–—-]|;(?! ))+$/u, "");
  return { start: start + (spansMatching(clause, clauseBreak).at(-1)?.end ?? 0), end: figure.start };
}

function lineAbove({ text, lines }: Layout, { start }: Span): Span | undefined {
  const line = lines[countBefore(lines, start + 1) - 2];
  return line && line.end - line.start < context && !text.slice(line.start, line.end).includes(NAME) ? line : undefined;
}

function labelAfter({ after, end }: Figure, next: Figure | undefined): string {
  const label = trailingLabel.exec(after)?.[0] ?? "";
  if (!next || next.start > end + after.length) return label;
  // In "$30 shipping $5" the word belongs to the next amount.
  return /^(?:[\s:=(-]|is|of|at|to)*$/i.test(after.slice(label.length, next.start - end)) ? "" : label;
}

/** "Tax on $100: $8" and "VAT 20% 100.00 20.00" go on under one label. */
function runsOn({ text }: Layout, previous: Figure | undefined, figure: Figure): boolean {
  return previous !== undefined && !/[\p{L}\ue000\n,;.]/u.test(text.slice(previous.end, figure.start).slice(0, 300));
}
