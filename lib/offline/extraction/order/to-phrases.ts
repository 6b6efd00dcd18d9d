import { type Passage, split } from "../text/passage";
import { anyOf, either, everywhere, PACKAGE, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import { readPhrase } from "./phrase/read-phrase";
import { asSku, findSku, SKU_LABEL } from "./phrase/sku";
import { QUANTITY_LABEL } from "./phrase/take-quantity";
import { type Charge, takeCharges } from "./take-charges";
import type { Sentence } from "./to-sentences";

/** A piece of a sentence and what it says. `joint` is what parts it from the piece before: ", ", " and ". */
export type Phrase = { sentence: Sentence; passage: Passage; joint: string; draft: ItemDraft };

const LONGEST_PHRASE = 300;
const SEPARATOR = everywhere(
  either(
    pattern`[,;|()[\]\t–—] ?| ?(?<= )[/+&-] `,
    pattern` {2}(?<![x×@*] {2}) *`,
    pattern`:(?<!(?:${QUANTITY_LABEL}|${SKU_LABEL}|${anyOf("price cost each unit amount total per_\\p{L}+")})[. ]?:)`,
    pattern` ?(?<= )${anyOf("and n plus as_well_as along_with und et")} `,
    // With no mark between them, an item still ends where the next one's quantity begins.
    pattern` (?=#~* ?[x×] \p{L})(?<=(?:¤~{0,30}|each) )| with (?=(?:#~*|an?) [^¤]{1,60}¤)`,
  ),
);
const BRACKETED = /\([^()]{1,80}\)/g;
const SAYS_MORE = pattern`¤|@|${QUANTITY_LABEL}|${SKU_LABEL}|
  ^\((?:(?:[x×] ?)?#~*(?: ?[x×]| pcs| units| each| ${PACKAGE})?|free)\)`;

/** The text as charges and phrases, in order. */
export function toPhrases(sentences: Sentence[]): (Phrase | Charge)[] {
  return sentences.flatMap((sentence, index) =>
    takeCharges(sentence, sentences[index - 1]).flatMap((part): (Phrase | Charge)[] => {
      if ("kind" in part) return [part];
      return split(closeDescriptions(part), SEPARATOR).map(({ piece: passage, joint }) => {
        const isReadable = passage.text.length <= LONGEST_PHRASE;
        return { sentence, passage, joint, draft: isReadable ? readPhrase(passage, sentence.listed) : { prices: [] } };
      });
    }),
  );
}

/** "(large, 2 m)" describes an item and stays in its name; "($5 each)" and "(WB-500)" say more about it. */
function closeDescriptions(passage: Passage): Passage {
  const shape = passage.shape.replace(BRACKETED, (group, at: number) => {
    const words = passage.text.slice(at + 1, at + group.length - 1);
    const saysMore = SAYS_MORE.test(group) || asSku(words) || findSku(words);
    return saysMore ? group : "…".repeat(group.length);
  });
  return { ...passage, shape };
}
