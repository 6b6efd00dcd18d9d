import { Decimal } from "decimal.js";
import type { Amount, Span } from "@/lib/money/amount";
import { free } from "../create-locator";
import { findNumbers } from "../find-numbers";
import { NAME } from "../mask";
import type { Layout } from "../read-layout";
import { byStart, countBefore, spanAt, spansMatching } from "../spans";
import type { Cell, Column } from "./find-columns";
import { type Role, readRole } from "./read-role";
import { words } from "./vocabulary";

/** A number, with what the words around it say of it. */
export type Figure = Amount & {
  /** The nearest text on each side, within its line. */
  before: string;
  after: string;
  column: Column | undefined;
  role: Role | undefined;
  /** The figure and the words that gave it its role. */
  labelled: Span;
  sort: "money" | "percent" | "free" | "plain";
};

const context = 70;
const percent = /^ ?(?:%|per ?cent)/i;
const clauseBreak = /[\ue000;、]|, |[.!?] (?=\p{Lu})|\((?=[^)]*$)/gu;

/** "$5 for delivery" and "$3 off" are labelled from behind. "$5 plus tax" and "$5 each" are not. */
const trailingLabel =
  /^ ?\(?(?:(?:for|in|of|as) (?:the )?)?(?!plus|and|with|incl?|inkl|ex|before|after|each|per|free|zzgl|so\b|no\b|was\b|which|that)\p{L}[\p{L}&]*(?: (?!and|with|plus|so\b|that|which|total)\p{L}+)?(?![\p{L}-])(?! free)/iu;

export function readFigures(layout: Layout, cells: Cell[]): Figure[] {
  const { text } = layout;
  const amounts = [...findNumbers(text), ...spansMatching(text, free).map(zeroAt)].sort(byStart);
  const roles = new Map<string, Role | undefined>();
  const roleOf = (label: string) => {
    if (!roles.has(label)) roles.set(label, readRole(label));
    return roles.get(label);
  };

  const figures: Figure[] = [];
  let lastMoney: Figure | undefined;
  for (const [index, amount] of amounts.entries()) {
    const line = spanAt(layout.lines, amount.start) ?? amount;
    const before = text.slice(Math.max(line.start, amount.start - context), amount.start);
    const after = text.slice(amount.end, Math.min(line.end, amount.end + context));
    const column = spanAt(cells, amount.number.start)?.column;
    const figure: Figure = { ...amount, before, after, column, role: undefined, labelled: amount, sort: "plain" };
    figure.sort = sortOf(figure, text);
    figures.push(figure);
    if (figure.sort === "plain" && !standsLast(figure)) continue;

    const label = labelBefore(layout, figure, lastMoney);
    const labelText = text.slice(label.start, label.end);
    if (figure.sort === "plain" && !namesMoney(labelText, roleOf)) continue;
    if (figure.sort === "plain") figure.sort = "money";

    const trailing = labelAfter(figure, amounts[index + 1]);
    // "Tax on $100: $8" and "VAT 20% 100.00 20.00" go on under one label.
    const runsOn =
      lastMoney &&
      lastMoney.end > line.start &&
      !/[\p{L}\ue000,;.]/u.test(
        text.slice(lastMoney.end, lastMoney.end + context).slice(0, amount.start - lastMoney.end),
      );
    const leading = roleOf(labelText) ?? (runsOn ? lastMoney?.role : undefined);
    if (
      trailing &&
      roleOf(trailing) &&
      (!leading || leading.is === "aside" || /\b(?:and|plus|with)\s*$/i.test(labelText))
    ) {
      figure.role = roleOf(leading?.is === "aside" ? `${labelText} ${trailing}` : trailing);
      figure.labelled = { start: amount.start, end: amount.end + trailing.length };
    } else {
      figure.role = leading;
      figure.labelled = { start: label.start, end: amount.end };
    }
    if (figure.role?.is === "adjustment" && /^\W{0,3}(?:is )?included/i.test(after)) {
      figure.role = { ...figure.role, is: "aside" };
    }
    if (figure.sort !== "percent") lastMoney = figure;
  }
  return figures;
}

function zeroAt(span: Span): Amount {
  return { ...span, number: span, value: new Decimal(0), alternatives: [], form: "words", currency: null };
}

function sortOf(figure: Figure, text: string): Figure["sort"] {
  const written = text.slice(figure.number.start, figure.number.end);
  if (percent.test(figure.after)) return "percent";
  if (figure.column === "quantity") return "plain";
  if (figure.form === "words" && written.search(free) === 0) return "free";
  if (figure.currency || figure.form === "subunit") return "money";
  if (figure.column) return figure.column === "other" ? "plain" : "money";
  if (/@ ?$/.test(figure.before) || /^ ?(?:each|ea|apiece)\b/i.test(figure.after)) return "money";
  const isMeasured = /^ ?(?:[x×\ue000]|(?:kg|g|lbs?|l|m|units?|pcs|hours?|hrs?)\b)/i.test(figure.after);
  return /[.,]\d\d$/.test(written) && !isMeasured ? "money" : "plain";
}

/** A bare number may still be money if it is not counting the next word: "Total 30", but not "Total 3 items". */
function standsLast({ after, column }: Figure): boolean {
  return !column && !/^ ?(?!(?:and|plus|for|incl?|including|with|total)\b)[\p{L}\ue000×]|^[-/]\d/iu.test(after);
}

function namesMoney(label: string, roleOf: (label: string) => Role | undefined): boolean {
  const last = /(?:\p{L}+ )?\p{L}+(?=(?: is| of)?(?: ?\([^)]*\))?[\s:=.,|-]*$)/u.exec(label.slice(-40))?.[0] ?? "";
  if (words.quantity.test(last) || /(?:items?|no|number|id|code|ref|date)$/i.test(last)) return false;
  return words.price.test(last) || ["total", "subtotal", "adjustment"].includes(roleOf(last)?.is ?? "");
}

/** The words since the last amount, name or clause. A figure that opens a line is labelled by the line above. */
function labelBefore({ text, lines, sentences }: Layout, figure: Figure, lastMoney: Figure | undefined): Span {
  const taken = lastMoney?.labelled.end ?? 0;
  const line = spanAt(lines, figure.start) ?? figure;
  if (figure.start - line.start < 4 && !/[\p{L}\d\ue000]/u.test(figure.before) && line.end - figure.end < 6) {
    const above = lines[countBefore(lines, line.start) - 1];
    const isLabel = above && above.start >= taken && above.end - above.start < context;
    if (isLabel && !text.slice(above.start, above.end).includes(NAME)) return above;
  }
  const sentence = spanAt(sentences, figure.start) ?? line;
  const start = Math.min(figure.start, Math.max(sentence.start, taken, figure.start - 2 * context));
  const clause = text.slice(start, figure.start);
  // "Total, $30" and "Shipping ($5)" keep their labels.
  const opening = spansMatching(clause.replace(/(?<=\p{L})[, (]{1,3}$/u, ""), clauseBreak).at(-1);
  return { start: start + (opening?.end ?? 0), end: figure.start };
}

function labelAfter({ after, end }: Figure, next: Amount | undefined): string | undefined {
  const label = trailingLabel.exec(after)?.[0];
  if (!label || !next || next.start > end + after.length) return label;
  // In "$30 shipping $5" the word belongs to the next amount.
  const rest = after.slice(label.length, Math.max(label.length, next.start - end));
  return /^(?:[\s:=(-]|is|of|at|to)*$/i.test(rest) ? undefined : label;
}
