import { holds } from "@/lib/text/spans";
import type { Plot } from "../divide-text";
import { NAME } from "../mask";
import type { Figure } from "./figure";
import { anyWord, words } from "./vocabulary";

/** How plainly a figure states a quantity. Only an item's plainest can be its quantity. */
export const Stated = { not: 0, perhaps: 1, nearby: 2, counted: 3, leading: 4, labelled: 5 } as const;

/** "500ml", "27 inch", "12-pack": these tell the size of a thing rather than how many. */
const size =
  /^(?:-\p{L}|["”″]|(?!kg|lb)\p{L}{1,2}\b| ?(?:ml|cl|oz|mm|cm|inch(?:es)?|ft|[gmt]b|w|v|mah|pack|pk|ct)\b(?! of))/iu;
const sizeOpening = /\b(?:an?|(?:pack|box|set|case|bag)(?:e?s)? of) $/i;
const pieces = /^ ?(?:(?:pcs?|pieces?|units?|stk|stück|off|nos)\b|[個个件本枚台개]|ชิ้น)/iu;
const nounPhrase = /^[\s:|–-]*(?:[\p{L}\d'’"“.\ue001-]+\s+){0,5}['"‘“*]{0,2}$/u;
const notInPhrase = anyWord("for at to on from by i we you please want need like order is are and");

export function rankQuantity(figure: Figure, plot: Plot, text: string): number {
  const { before, after, column, sort } = figure;
  if (column) return column === "quantity" && figure.currency?.form !== "symbol" ? Stated.labelled : Stated.not;
  if (sort !== "plain") return sort === "money" && !figure.currency && !figure.role ? Stated.perhaps : Stated.not;
  if (isLabelledQuantity(figure)) return Stated.labelled;
  const isNear = holds(plot.near, figure.start);
  if (isMultiplier(figure)) return isNear ? Stated.leading : Stated.counted;
  // "(3) Cable" may be the third, or three.
  if (isIdentifier(figure)) return before === "(" ? Stated.perhaps : Stated.not;
  if (!isNear) return rankOnOtherLine(figure, plot, text);
  if (sizeOpening.test(before.slice(-12))) return Stated.perhaps;

  if (figure.start < plot.name.start) {
    const between = text.slice(figure.end, plot.name.start).replace(/ {2,}/g, "\t");
    if (
      between.length > 80 ||
      !nounPhrase.test(between) ||
      notInPhrase.test(between) ||
      /^ ?[–-] $|^: an? /.test(between)
    ) {
      return /\p{L}{2}/u.test(between) ? Stated.perhaps : Stated.nearby;
    }
    // "500g flour" has only the one number; "2 x 500g flour" has a plainer one.
    return size.test(after) && !/^\w+ of /.test(after) ? Stated.perhaps : Stated.leading;
  }
  if (pieces.test(after)) return Stated.counted;
  const nextWord = /^ ?\p{L}*/u.exec(after)?.[0] ?? "";
  return size.test(after) || words.notGoods.test(nextWord) ? Stated.perhaps : Stated.nearby;
}

/** Away from the name, a number counts if it has a line to itself, as the cells of a flattened table do. */
function rankOnOtherLine({ before, after, start }: Figure, plot: Plot, text: string): number {
  if (/\w/.test(before)) return Stated.perhaps;
  if (pieces.test(after)) return Stated.counted;
  const followsCell = /[\d\ue000\ue001]\W{0,4}$/.test(text.slice(Math.max(0, start - 20), start).trimEnd());
  return followsCell && !/\w/.test(after) && start > plot.name.start ? Stated.nearby : Stated.perhaps;
}

/** "Qty: 2", or a cell under "Quantity". Not "Total qty: 9", nor the price in "2 pcs 15". */
export function isLabelledQuantity({ before, column }: Figure): boolean {
  if (column) return column === "quantity";
  const label = before.slice(-24);
  return (
    words.quantity.test(lastWord(label.replace(/ (?:of|is|ordered)\b/, ""))) &&
    !/\d ?(?:pcs|pieces|units|hours|hrs)\W*$|total/i.test(label)
  );
}

/** "2x", "x2" and "2 @ $5", but not the "10 x 20 cm" of a size. */
export function isMultiplier({ before, after }: Figure): boolean {
  if (/^ ?[x×] ?\d+ ?(?:[x×]|[cm]?m\b|in\b|ft\b)|^[x×]\d/i.test(after)) return false;
  if (/^ ?(?:[xX×](?!\p{Ll}{2}|\p{Lu}\b)|[*@] ?\D{0,4}\d+(?![\d:]))/u.test(after)) return true;
  return /(?<!\p{L}|(?<![\d.,$€£¥₹])\d{1,4} ?)[x×] ?$/iu.test(before.slice(-12));
}

/** "1." in a numbered list, "#4", "size 10". But "order 5 fries" is a request. */
export function isIdentifier({ before, after }: Figure): boolean {
  if (before.endsWith("#") || (/^\(?$/.test(before) && /^[.)]\s/.test(after))) return true;
  const label = lastWord(before.slice(-14));
  const isRequest = /^order$/i.test(label) && /^ ['"‘“]?[\p{L}\d\ue000]/u.test(after);
  // "As agreed on the phone: 60 chairs"
  const opensList = before.endsWith(": ") && after.startsWith(` ${NAME}`);
  return words.identifier.test(label) && !isRequest && !opensList;
}

function lastWord(text: string): string {
  if (/\d[ .]?$/.test(text)) return "";
  return /(?<!\p{L})(\p{L}+)["']?[\s.:=-]{0,4}$/u.exec(text)?.[1] ?? "";
}
