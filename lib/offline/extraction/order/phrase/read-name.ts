import { ASKING, anyOf, GRAMMAR, pattern, UNIT } from "@/lib/offline/extraction/text/words";
import type { Scratch } from "./scratch";

const LABEL = anyOf("(?:item|product)s?(?:_name)? name description article");
const LEAD_IN = pattern`^.*${ASKING} (?=${GRAMMAR})|^ *${LABEL} *(?=[=¦]|$)`;
const FILLER = pattern`^(?:[^\p{L}\d#…]|${GRAMMAR}(?!-))*`;
/** "2x The Hobbit" begins with a word that would otherwise be filler. */
const PART_OF_NAME = /(?<=[\s¦])The $/;

const OWNER = anyOf("the my our your me us");
const WHEN = anyOf(
  "(?:mon|tues|wednes|thurs|fri|satur|sun)day today tomorrow next this delivery pickup christmas easter",
);
const AFTERTHOUGHT = anyOf(`
  please pls would when(?:ever)? while against under about from which that to by before until after_all put_aside
  on_site first_thing if so too as_well asap thanks delivered shipped today tomorrow next this`);
/** A price or a bullet shows how far a name goes. Without one, it stops where the sentence moves on. */
const BOUNDED_END = pattern`¦| (?:for|from) (?:${OWNER}|${WHEN})| ${anyOf("please pls at_the has have")}`;
const OPEN_END = pattern`¦| ${AFTERTHOUGHT}| ${anyOf("for in on at with")} (?:${OWNER}|${WHEN}|an? |$)`;
const LOOSE_WORD = anyOf(`
  at for to in is are was were will be priced costs? costing comes? came coming please each of which that they`);
const LOOSE_END = pattern`(?:[\s.:=@*'’”…_–—\ufe0f-]|(?<!\d)"|\p{Extended_Pictographic}|${LOOSE_WORD}){1,40}$`;

const ONLY_UNIT = pattern`^${UNIT}$`;

/** The first words from `from` on that nothing else has claimed. */
export function readName({ passage, rest }: Scratch, from: number, isBounded: boolean): string | undefined {
  const afterLeadIn = from || (LEAD_IN.exec(rest)?.[0].length ?? 0);
  const filler = FILLER.exec(rest.slice(afterLeadIn))?.[0] ?? "";
  const start =
    afterLeadIn + (from || !afterLeadIn ? ` ${filler}`.replace(PART_OF_NAME, "").length - 1 : filler.length);
  const length = rest.slice(start).search(isBounded ? BOUNDED_END : OPEN_END);
  const name = passage.text
    .slice(start, length < 0 ? undefined : start + length)
    .replace(LOOSE_END, "")
    .replace(/^\((.*)\)$/, "$1");
  return /\p{L}/u.test(name) && !ONLY_UNIT.test(name) ? name : undefined;
}
