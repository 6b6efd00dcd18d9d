import { type Passage, split } from "../text/passage";
import { anyOf, everywhere, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import { QUANTITY_LABEL, readPhrase, SKU_LABEL } from "./read-phrase";
import { type Charge, takeCharges } from "./take-charges";
import type { Sentence } from "./to-sentences";

/** A piece of a sentence and what it says. `joint` is what parts it from the piece before: ", ", " and ". */
export type Phrase = { sentence: Sentence; passage: Passage; joint: string; draft: ItemDraft };

const LONGEST_PHRASE = 300;
const ATTRIBUTE = anyOf("price cost each amount total");
const SEPARATOR = everywhere(
  pattern`${[
    String.raw`[,;|()[\]\t] ?| {2,}(?![ ]|(?<=[x×@*] +))| [-–—/+&] |[–—]|\.{3,}`,
    String.raw`:(?<!(?:${QUANTITY_LABEL}|${SKU_LABEL}|${ATTRIBUTE}) ?:)`,
    String.raw` ${anyOf("and plus as_well_as along_with und et")} `,
    // With no mark between them, an item still ends where the next one's quantity begins.
    String.raw` (?=#~* ?[x×] \p{L})(?<=(?:¤~{0,30}|each) )| with (?=#)`,
  ].join("|")}`,
);
const BRACKETED = /\([^()]{1,80}\)/g;
const SAYS_MORE = pattern`¤|@|${QUANTITY_LABEL}|${SKU_LABEL}|^\((?:[x×] ?)?#~*(?: ?[x×]| pcs| units| each)?\)|^\(free\)`;

/** The text as a stream of charges and phrases, in order. */
export function toPhrases(sentences: Sentence[]): (Phrase | (Charge & { sentence: Sentence }))[] {
  return sentences.flatMap((sentence, index) => {
    const above = sentences[index - 1];
    const heading = above && !above.shape.includes("¤") && above.text.length < 40 ? above.text : "";
    return takeCharges(sentence, heading).flatMap((part): ReturnType<typeof toPhrases> => {
      if ("kind" in part) return [{ ...part, sentence }];
      return split(withDescriptionsClosed(part), SEPARATOR).map(({ piece, joint }) => ({
        sentence,
        passage: piece,
        joint,
        draft: piece.text.length > LONGEST_PHRASE ? { prices: [] } : readPhrase(piece, sentence),
      }));
    });
  });
}

/** "(large, 2 m)" describes an item and stays in its name; "($5 each)" and "(WB-500)" say more about it. */
function withDescriptionsClosed(passage: Passage): Passage {
  const shape = passage.shape.replace(BRACKETED, (group, at: number) => {
    const isCode = /^\([A-Z][A-Z\d-]*\d[A-Z\d-]+\)$/.test(passage.text.slice(at, at + group.length));
    return isCode || SAYS_MORE.test(group) ? group : "_".repeat(group.length);
  });
  return { ...passage, shape };
}
