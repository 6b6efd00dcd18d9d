import type { Plot } from "../divide-text";
import type { Figure } from "./read-figures";
import { anyWord, words } from "./vocabulary";

/** How plainly a figure states a quantity. Only an item's plainest can be its quantity. */
export const Stated = { not: 0, perhaps: 1, nearby: 2, counted: 3, leading: 4, labelled: 5 } as const;

const specification =
  /^(?:-\p{L}|["”″']|\p{L}{1,2}\b| ?(?:ml|cl|oz|mm|cm|in|inch(?:es)?|ft|[gmt]b|w|v|mah|pack|pk|ct)\b)/iu;
const pieces = /^ ?(?:(?:pcs?|pieces?|units?|stk|stück|off|nos)\b|[個个件本枚台개]|ชิ้น)/iu;
const packSize = /\b(?:an?|(?:pack|box|set|case|bag)(?:e?s)? of) $/i;
const notInPhrase = anyWord("for at to on from by i we you please want need like order is are and");

export function rankQuantity(figure: Figure, plot: Plot, text: string): number {
  const { before, after, column, sort } = figure;
  if (column) return column === "quantity" ? Stated.labelled : Stated.not;
  if (sort !== "plain") return sort === "money" && !figure.currency && !figure.role ? Stated.perhaps : Stated.not;
  if (isLabelledQuantity(figure)) return Stated.labelled;
  const isNear = figure.start >= plot.near.start && figure.start < plot.near.end;
  if (isMultiplier(figure)) return isNear ? Stated.leading : Stated.counted;
  if (isListNumber(figure) || isIdentifier(figure)) return Stated.not;

  if (!isNear) {
    if (/^\W*$/.test(before) && pieces.test(after)) return Stated.counted;
    const isCell = /^\W*$/.test(before + after) && /(?:[\d\ue000\ue001]\W{0,4})$/.test(lineEndBefore(figure, text));
    return isCell && figure.start > plot.name.start ? Stated.nearby : Stated.perhaps;
  }
  if (packSize.test(before)) return Stated.perhaps;
  if (figure.start < plot.name.start) {
    const between = text.slice(figure.end, plot.name.start);
    if (isLeading(between))
      return specification.test(after) && !/^(?:kg|g|l|lb|m)\b.* of/i.test(after) && !/^kg/i.test(after)
        ? Stated.perhaps
        : Stated.leading;
    return /\p{L}{2}/u.test(between) ? Stated.perhaps : Stated.nearby;
  }
  if (pieces.test(after)) return Stated.counted;
  const isOther = specification.test(after) || words.notGoods.test(/^ ?\p{L}*/u.exec(after)?.[0] ?? "");
  return isOther && !/^kg/i.test(after) ? Stated.perhaps : Stated.nearby;
}

export function isLabelledQuantity({ before, column }: Figure): boolean {
  const label = /(\p{L}+)(?: of| is| ordered)?[\s.:=-]{0,12}$/u.exec(before.slice(-30))?.[1] ?? "";
  return column === "quantity" || (words.quantity.test(label) && !/\d ?\p{L}+\W*$|total/iu.test(before.slice(-20)));
}

/** "2x", "x2" and "2 @", but not the "10 x 20" of a size. */
export function isMultiplier({ before, after }: Figure): boolean {
  if (/^ ?[x×] ?\d+ ?(?:[x×]|[cm]?m\b|in\b|ft\b)|^[x×]\d/i.test(after)) return false;
  if (/^ ?(?:[x×](?!\p{L}{2})|[*@] ?\S{0,3}\d)/iu.test(after) || /^x\p{Lu}/u.test(after)) return true;
  return /(?<!\p{L}|(?<![\d.,$€£¥₹])\d{1,4} ?)[x×] ?$/iu.test(before.slice(-12));
}

export function isListNumber({ before, after }: Figure): boolean {
  return /^\(?$/.test(before) && /^[.)]\s/.test(after);
}

export function isIdentifier({ before, after }: Figure): boolean {
  if (before.endsWith("#")) return true;
  const label = /(\p{L}+)[.:]? ?$/u.exec(before.slice(-12))?.[1] ?? "";
  // "Order 5 fries" is a request.
  return words.identifier.test(label) && !(/^order$/i.test(label) && /^ [\p{L}\ue000]/u.test(after));
}

/** Whether the text between a number and a name makes one phrase of them: "3 large bottles of olive oil". */
function isLeading(between: string): boolean {
  return (
    /^[\s:|–-]*(?:[\p{L}\d'’"“.\ue001-]+\s+){0,5}['"‘“*]{0,2}$/u.test(between.slice(0, 80)) &&
    between.length < 80 &&
    !notInPhrase.test(between)
  );
}

function lineEndBefore({ start }: Figure, text: string): string {
  return text.slice(Math.max(0, start - 20), start).trimEnd();
}
