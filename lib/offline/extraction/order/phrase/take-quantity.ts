import { isEveryday } from "@/lib/offline/extraction/text/is-everyday";
import { FIGURE, NUMBER } from "@/lib/offline/extraction/text/passage";
import {
  ASKING,
  anyOf,
  GRAMMAR,
  NOT_GOODS,
  PACKAGE,
  PRONOUN,
  pattern,
  UNIT,
} from "@/lib/offline/extraction/text/words";
import { type Scratch, strike, takeFirst } from "./scratch";

export const QUANTITY_LABEL = anyOf("qty quantity how_many qté quantité menge anzahl aantal cantidad");

const TIMES = String.raw`[x×*](?!\p{L})`;
/** "qty: 2", "2x", "x2". In "4x6 prints" and "Xbox 360" the x is none of these. */
const MARKED = [
  pattern`${QUANTITY_LABEL}[ .:=]{0,4}(?:of )?${FIGURE}(?: ?${UNIT}(?!=))?`,
  pattern`(?<=\p{L}.* )${TIMES} ?${NUMBER}(?: ${PACKAGE})?(?= *(?:$|[@¤=]|at |for ))`,
  pattern`(?<![\p{L}~#-])${NUMBER} ?(?:${UNIT} ?)?${TIMES}(?!#)`,
  pattern`(?<=\p{L} )${NUMBER} ?${anyOf("pcs? nos units ea")}(?= (?:at |for |@ ?)?¤)`,
  pattern`^ *${NUMBER}[x×](?=\p{L}{3})`,
  pattern`(?<![\p{L}#~])${TIMES} ?${NUMBER}(?: ?${UNIT})?(?![\p{L}-])(?<!#~* \p{L}.* [x×]#~*(?= \p{L}{4}))`,
];

const INTRODUCERS = anyOf(`
  me us for of is are was with just another about please also then lastly finally usual same and like have contains
  includes covers comprises thats`);
const PARTICLE = anyOf("over out through along herewith");
const COUNT = String.raw`${NUMBER}(?: ?${UNIT}\.?)?|${anyOf("an? another")}(?<!another(?= #))(?! (?:\w+ )?(?:order|quote|total) (?:for|of) #)(?: ${UNIT}(?= of))?`;
const PARTITIVE = "(?: more)?(?: (?:of|off)(?: (?:the|your|those|these))?)?";
const BEFORE_GOODS = String.raw`(?:${COUNT})${PARTITIVE} (?!${GRAMMAR} )(?=["'‘“]?[\p{L}\d#])`;
/** "send 2 kg of rice". The number in "iPhone 15 case" follows a name, and so is part of it. */
const LEADING = pattern`(?<=(?:^|¦|${ASKING}(?: ${PARTICLE})?|${INTRODUCERS})\s*)${BEFORE_GOODS}`;
/** "let's do 15 badges": with a price to vouch for it, any verb will do. */
const AFTER_VERB = pattern`(?<=(?:${PRONOUN}|please|kindly) (?:\p{L}+ ){0,3}|\p{L}{3}(?:ed|ing) )(?<!the \p{L}+ )${BEFORE_GOODS}`;

/** "here are your 2 skillets": a plural agrees with its count, whatever comes before. */
const BEFORE_PLURAL = pattern`(?<=(?<word>\p{L}+) )(?<!${anyOf("size type grade model no number")} )(?=#)
  ${BEFORE_GOODS}(?!${NOT_GOODS})(?=(?:[\p{L}-]+ ){0,3}\p{L}{2,}s(?!\p{L}))`;

const MEASURE = `${NUMBER}(?: ?${UNIT}| off\\b)?`;
const ALONE = pattern`(?<=(?:^|${ASKING})[\s¦]*)${MEASURE}(?: of(?= ¦))?(?=[\s¦]*$| ¦)`;
const TRAILING = pattern`(?<=\s)${MEASURE}(?: ${PACKAGE})?(?=[\s¦]*$)`;

export function takeMarkedQuantity(scratch: Scratch): RegExpExecArray | null {
  return takeFirst(scratch, MARKED);
}

/** A number that is a quantity by its place. "iPhone 15 $799" has none, but "Pen 2 @ $1" and "Pen 2 $1 $2" have. */
export function takeBareQuantity(scratch: Scratch, priceCount: number): RegExpExecArray | null {
  const mayTrail = priceCount > 1 || (priceCount === 1 && /@|~\/| per /.test(scratch.passage.shape));
  const rules = [ALONE, LEADING, ...(priceCount > 0 ? [AFTER_VERB] : []), ...(mayTrail ? [TRAILING] : [])];
  return takeFirst(scratch, rules) ?? takeBeforePlural(scratch);
}

/** After a brand, the number is a model's: "Pixel 8 cases". */
function takeBeforePlural(scratch: Scratch): RegExpExecArray | null {
  const match = BEFORE_PLURAL.exec(scratch.rest);
  return isEveryday(match?.groups?.word ?? "") ? strike(scratch, match) : null;
}
