import { type Conversion, RESULT } from "@/lib/offline/chat/request";
import type { Amount } from "@/lib/text/money/amount";
import { anyOf } from "../words";
import { CORRECTED, isTerse } from "./cues";
import type { Money, Phrase, Placed } from "./read-phrase";

type Read = Pick<Conversion, "amount" | "doubt">;

const OPERATOR = anyOf("[+*×÷^], x, plus, minus, times, divided by, multiplied by");
const MULTIPLE = anyOf(`few, several, half, twice, double, triple,
  (?:half|third|quarter|thirds|quarters|tens|hundreds) of`);
const ALTERED_BEFORE = new RegExp(
  `(?:\\bN (?:${OPERATOR} |[-/,] |or |to |and |point |% of |percent of |% off |lots of )?|\\b${MULTIPLE} (?:my |the )?)$`,
);
const ALTERED_AFTER = new RegExp(
  `^ (?:(?:${OPERATOR}|less|or|and a half|(?:, )?(?:no|sorry|i mean|actually|make that)\\b[^MCNT]*) ?[NM]\\b|N(?: [^\\p{L}]| in| to|$)|and a half|squared)`,
  "u",
);
const SHARED_OUT =
  /\b(?:split|divided|shared?) (?:\w+ )?(?:between|among|by|N)|\bN (?:%|percent) (?:tip|off|discount|tax|vat)\b/;
const PER_ITEM = /^ (?:each|apiece|(?:a|an|per|\/) (?:night|day|week|month|hour|person|head|ticket))\b/;
const SOME_OF =
  /\b(?:some|my|our|few|(?:amount|lots?|bunch|pile|rest|all|bit|couple|hundreds|thousands) of|these|those|leftover|spare|have|got|need) C\b/;
const COUNTS_NOTHING =
  /^(?:$| (?:[^\p{L}%:]|T|C|P C|from|to|in|into|please|of (?:them|those|(?:my|our|the) C|C))(?!\p{L}))/u;

/** The amount that stands with a currency, unless the words around it change it. */
export function readPriced(money: Money, amount: Amount, phrase: Phrase): Read {
  const isMultiplied =
    PER_ITEM.test(money.after) &&
    phrase.numbers.some(
      ({ after }) =>
        /^ each|^ apiece/.test(money.after) ||
        after.startsWith(` ${PER_ITEM.exec(money.after)?.[0].split(" ").at(-1)}`),
    ) &&
    !/\b(?:that|it) (?:per|a|each)\b|\bC (?:per|a|each)\b/.test(phrase.shape);
  const hasStrayNumber = phrase.numbers.some(({ before, after }) => /\bC $/.test(before) && /^(?: [?.])?$/.test(after));
  const isAltered =
    ALTERED_BEFORE.test(money.before) ||
    ALTERED_AFTER.test(money.after) ||
    CORRECTED.test(money.after) ||
    SHARED_OUT.test(phrase.shape);
  if (isMultiplied || isAltered || hasStrayNumber)
    return unsure("I am not sure of the amount. What single amount should I convert?");
  return readValue(amount, phrase.text);
}

/** The amount in a phrase where none stands with a currency: "100 from USD to EUR", "the dollar in yen". */
export function readUnpriced(phrase: Phrase): Read {
  const { shape, numbers, money } = phrase;
  if (money.some(({ isUnit }) => isUnit)) return { amount: 1 };
  const standing = numbers.filter(standsAlone);
  const [number] = standing;
  if (number && standing.length === 1 && !ALTERED_BEFORE.test(number.before)) return readValue(number, phrase.text);
  if (number) return { amount: null };
  if (/\b(?:convert|change|is|whats) (?:that|this|it|the (?:result|answer|total|sum)) (?:from|C)\b/.test(shape))
    return { amount: RESULT };
  if (numbers.length === 0 && (isTerse(phrase) || /\brates?\b/.test(shape))) return { amount: 1 };
  // "My dollars" are a sum, but "my dollar" is the currency.
  const meansAnAmount =
    numbers.length > 0 || (SOME_OF.test(shape) && !/\bmy (?:dollar|euro|pound)\b/i.test(phrase.text));
  return { amount: meansAnAmount ? null : 1 };
}

export function readValue({ value, alternatives, number, form }: Amount, text: string): Read {
  const [other] = alternatives;
  const written = text.slice(number.start, number.end);
  // People who write in English mean thousands by a comma, but either thing by a point.
  if (other && form === "digits" && /^\d+\.\d{3}$/.test(written) && value.isInteger() && !written.endsWith("000")) {
    return unsure(`Does “${written}” mean ${value} or ${other}? Write the amount without a thousands separator.`);
  }
  if (value.sd() > 15 || Math.abs(value.e) > 20)
    return unsure("That amount has too many digits. What amount should I convert?");
  return { amount: (/^\d+,\d{3}$/.test(written) && other?.gt(value) ? other : value).toNumber() };
}

function standsAlone({ before, after }: Placed<Amount>): boolean {
  return (
    COUNTS_NOTHING.test(after) &&
    !/\b(?:at|on|by|room|gate|flight|number|terminal|aged?|(?:we|they|there) are|am|im|N :) $/.test(before)
  );
}

function unsure(question: string): Read {
  return { amount: null, doubt: { about: "amount", question } };
}
