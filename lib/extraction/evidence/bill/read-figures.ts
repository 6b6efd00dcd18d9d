import { Decimal } from "decimal.js";
import type { Amount } from "@/lib/text/money/amount";
import type { Span } from "@/lib/text/spans";
import { byStart, spanAt, spansMatching } from "@/lib/text/spans";
import { free } from "../index-numbers";
import type { Layout } from "../read-layout";
import { standingAlone } from "../standing-alone";
import type { Figure } from "./figure";
import type { Cell } from "./find-columns";
import { context, labelFigures, startOfContext } from "./label-figures";

/** "12 each" is a price, unless the price or the goods follow: "12 ea, $3". */
const each = /^ ?(?:each|ea|apiece)\b(?![\s,.@|-]{1,4}(?:[\p{Sc}\ue000]|at \S*\d))/iu;
const beforeTime = /(?:day|called|phoned|rang) at $/i;
const measured = /^ ?(?:[x×\ue000]|(?:kg|g|lbs?|l|m|units?|pcs|hours?|hrs?)\b)/i;

/** Every number in the text, and every "free". */
export function readFigures(layout: Layout, amounts: Amount[], cells: Cell[]): Figure[] {
  const { text, lines } = layout;
  const zeros = new Set(spansMatching(text, free).map(zeroAt));
  const figures = [...standingAlone(text, amounts), ...zeros].sort(byStart).map((amount) => {
    const { start, end, value, alternatives, number, form, currency } = amount;
    const line = spanAt(lines, start) ?? amount;
    const figure: Figure = {
      start,
      end,
      value,
      alternatives,
      number,
      form,
      currency,
      sort: "free",
      before: text.slice(Math.max(line.start, startOfContext(text, start)), start).replace(/ {2,}/g, "\t"),
      after: text.slice(end, Math.min(line.end, end + context)),
      column: spanAt(cells, number.start)?.column,
      role: undefined,
      label: "",
      labelled: amount,
    };
    if (!zeros.has(amount)) figure.sort = sortOf(figure, text);
    return figure;
  });
  labelFigures(layout, figures);
  return figures;
}

function zeroAt(span: Span): Amount {
  return { ...span, number: span, value: new Decimal(0), alternatives: [], form: "words", currency: null };
}

function sortOf({ before, after, column, currency, form, number }: Figure, text: string): Figure["sort"] {
  if (/^ ?(?:%|per ?cent)/i.test(after)) return "percent";
  if (column === "quantity") return "plain";
  if (currency || form === "subunit") return "money";
  if (column) return column === "other" ? "plain" : "money";
  if (before.trimEnd().endsWith("@") || each.test(after)) return "money";
  const hasCents = /[.,]\d\d$/.test(text.slice(number.start, number.end));
  return hasCents && !measured.test(after) && !beforeTime.test(before) ? "money" : "plain";
}
