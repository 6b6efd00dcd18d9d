import { Decimal } from "decimal.js";
import { amountFrom, FIGURE, NUMBER, type Passage, PRICE } from "../text/passage";
import { ASKING, anyOf, everywhere, GRAMMAR, pattern, UNIT } from "../text/words";
import type { ItemDraft, Price } from "./item-draft";

export const QUANTITY_LABEL = anyOf("qty quantity qté quantité menge anzahl aantal cantidad");
export const SKU_LABEL = anyOf(
  "sku asin (?:item|part|product|article|art|cat|model)\\.?_?(?:no|nr|number|code|id|[#·]) p/n code ref",
);

const SKU = pattern`${SKU_LABEL}[ .:·=]{0,4}(?=\S{0,20}[\d-]|\S+\s*$)([\p{L}\d](?:[\w./-]{0,38}[\p{L}\d])?)`;
const CODE = /^\s*(?=\S*\d)(?=\S*[A-Z])[A-Z\d]+(?:[-_][A-Z\d]+)+\s*$|^\s*[A-Z]{1,4}\d{3,}\s*$/;
const EACH = String.raw`${anyOf("each ea apiece a_piece a_pop je chacun c/u")}\.?|(?:/ ?|${anyOf("per an?")} )\p{L}+`;
const IN_ALL = anyOf("(?:in_)?total in_all altogether together for_(?:both|all|the_(?:lot|pair|set))");
const UNIT_LEAD = String.raw`@|${anyOf("at à unit_(?:price|cost) price_each each je")}|[x×*](?= ?¤)`;
const LINE_LEAD = String.raw`=|${anyOf("(?:for_a_|line_|sub)?total(?:_of|ling|ing)? amount")}`;
const OPEN_LEAD = anyOf("for price[ds]?(?:_is)? cost(?:s|ing)? worth");

const PRICED = [
  pattern`(?:(?:(?<unit>${UNIT_LEAD})|(?<line>${LINE_LEAD})|${OPEN_LEAD})[ :]{0,3})?${PRICE}(?: ?(?:(?<each>${EACH})|(?<all>${IN_ALL})))?`,
  pattern`(?<unit>@|${anyOf("(?:unit_)?price")}|\bat(?= ${NUMBER} *$))[ :]{0,3}${NUMBER}(?: ?(?:${EACH}))?`,
  pattern`(?:\b(?:at|for) )?(?<![x×] ?)${NUMBER} ?(?<each>${anyOf("each apiece")}|per \p{L}+)(?! of)`,
];
const TIMES = String.raw`[x×*](?!\p{L})`;
const MARKED_QUANTITY = [
  pattern`${QUANTITY_LABEL}[ .:=]{0,4}(?:of )?${FIGURE}(?: ?${UNIT})?`,
  pattern`(?<![\p{L}~#-])${NUMBER} ?(?:${UNIT} ?)?(?:${TIMES}(?!#)|[x×](?=\p{Lu}\p{Ll}{2}))`,
  pattern`(?<![\p{L}#~])${TIMES} ?${NUMBER}(?: ?${UNIT})?(?![\p{L}-])`,
];
const OPENS_A_COUNT = String.raw`(?:^|${ASKING}|${anyOf("me us for of is are was with just another about please also then like have contains includes")})\s*`;
const LEADING_QUANTITY = pattern`(?<=${OPENS_A_COUNT})(?:${NUMBER}(?: ?${UNIT}\.?)?|${anyOf("an?")}(?: ${UNIT}(?= of))?)(?: more)?(?: of(?: (?:the|your|those|these))?)? (?!${GRAMMAR})(?=["'‘“]?[\p{L}#])`;
const TRAILING_QUANTITY = pattern`(?<=^|\s)${NUMBER}(?: ?(?:${UNIT}|${anyOf("box(?:es)? packs? cases? bags? bottles? rolls? reams? sets? pairs? copies")}))?(?=[\s¦]*$)`;
const FREE = pattern`(?:^ *|\b(?:for|is) )${anyOf("free(?:_of_charge)? no_charge")} *$`;

const LEAD_IN = pattern`^.*${ASKING} (?=${GRAMMAR})|^ *${anyOf("items? products? description article")} *(?=[=¦]|$)`;
const EDGE = String.raw`[^\p{L}\d#(]|${GRAMMAR}`;
const NAME_START = pattern`^(?:${EDGE})*`;
const NAME_END = pattern`¦|\s(?:${anyOf("please from which that to by before if so too as_well asap thanks delivered shipped today tomorrow next this")}|${anyOf("for in on at with")} (?:${anyOf("the my our your me us a (?:mon|tues|wednes|thurs|fri|satur|sun)day tomorrow delivery pickup")}|$))`;
const LOOSE_END = everywhere(
  pattern`(?:[\s.:=@*'"’”…_–—-]|\p{Extended_Pictographic}|${anyOf("at for is are was were priced costs? costing please each of which")}){1,60}$`,
);

/** What one phrase says about an item: any of a name, a SKU, a quantity and prices. */
export function readPhrase(phrase: Passage, { listed }: { listed: boolean }): ItemDraft {
  if (CODE.test(phrase.text)) return { sku: phrase.text.trim(), prices: [] };
  let rest = phrase.shape;
  const strike = (start: number, length: number) => {
    rest = rest.slice(0, start) + "¦".repeat(length) + rest.slice(start + length);
  };
  const take = (rule: RegExp) => {
    const match = rule.exec(rest);
    if (match) strike(match.index, match[0].length);
    return match;
  };

  const sku = SKU.exec(phrase.text.replaceAll("#", "·"));
  if (sku) strike(sku.index, sku[0].length);

  const marked = MARKED_QUANTITY.values().map(take).find(Boolean);
  const prices: Price[] = [];
  for (const rule of PRICED) {
    for (let match = take(rule); match; match = take(rule)) {
      const { unit, each, line, all } = match.groups ?? {};
      const amount = amountFrom(phrase, match.index);
      if (amount)
        prices.push({
          amount,
          per: each || (unit && !all) ? "unit" : line || all ? "line" : "open",
          likely: /^for/i.test(match[0]) ? "line" : /^price/i.test(match[0]) ? "unit" : undefined,
        });
    }
  }
  const free = take(FREE);
  if (free) prices.push({ amount: ZERO, per: "unit" });

  // "iPhone 15 $799" has no quantity, but "Pen 2 @ $1" and "Pen 2 $1 $2" have.
  const mayTrail = /^[\s¦]*#/.test(rest) || prices.length > 1 || (prices.length === 1 && /@|\//.test(phrase.shape));
  const count = marked ?? take(LEADING_QUANTITY) ?? (mayTrail ? take(TRAILING_QUANTITY) : null);
  const qty = count ? (/[#¤]/.test(count[0]) ? amountFrom(phrase, count.index)?.value : new Decimal(1)) : undefined;

  // The name follows a quantity that leads, and otherwise is the first thing said.
  const afterCount = count ? count.index + count[0].length : 0;
  const name = nameFrom(phrase, rest, afterCount, listed || prices.length > 0) ?? nameFrom(phrase, rest, 0, true);
  return { name, sku: sku?.[1], qty, prices, explicit: Boolean(marked) };
}

const NOWHERE = { start: 0, end: 0 };
const ZERO: Price["amount"] = {
  ...NOWHERE,
  value: new Decimal(0),
  alternatives: [],
  number: NOWHERE,
  form: "words",
  currency: null,
};

function nameFrom({ text }: Passage, shape: string, from: number, isBounded: boolean): string | undefined {
  let start = from + (from === 0 ? (LEAD_IN.exec(shape)?.[0].length ?? 0) : 0);
  const skipped = NAME_START.exec(shape.slice(start))?.[0] ?? "";
  // "The Hobbit" and "A4 paper" begin with a word that would otherwise be skipped.
  start += skipped.replace(/(?<=^|[\s¦])(?:The |An?(?=$)|All[ -]|No\.? )$/, "").length;
  const tail = shape.slice(start);
  const length = isBounded ? tail.search(/¦|\s(?:for|from) (?:the|my|our|your)\s|\splease\b/) : tail.search(NAME_END);
  const name = text.slice(start, length < 0 ? undefined : start + length).replace(LOOSE_END, "");
  return /\p{L}/u.test(name) && !pattern`^(?:${GRAMMAR}|\s)*$`.test(name) ? name : undefined;
}
