import type { Reading } from "../reading";
import { hasEverydayWord, isEveryday } from "../text/is-everyday";
import { leadingName, plainWords, usesCapitals, withoutTitle } from "../text/person-name";
import { anyOf, pattern } from "../text/words";
import type { Phrase } from "./to-phrases";

const GREETED = pattern`${anyOf("hi hello hey dear morning afternoon ciao")},? $`;
const ASKS_FAVOUR = pattern`${anyOf("please pls can could would need want i we['’](?:d|ll)")}`;
/** What follows these is a shop, a place or a thing. */
const SOMETHING_ELSE = pattern`${anyOf("at on in via thru the an? our my your some")} $`;
const OCCASION = pattern`^(?:${anyOf(`
  january february july september october november december mon tues? wed thu(?:rs)? fri sat sun
  christmas(?:_eve|_day)? easter eid diwali halloween thanksgiving`)})$`;
const TITLE = pattern`${anyOf("order list invoice receipt supplies restock request quote sheet summary details")}`;
const INTRODUCED = /\b(?:for|from) $/i;
const MAY_BE_PLACE = pattern`${anyOf("ship deliver send post take bring")}.* to $|
  ${anyOf("ordered ordering your_order bought purchased buy(?:ing)?")}.* from $`;
const DOES_SOMETHING = /^(?: *(?:$|[,:(–—-])| (?:is|has|will|would|\p{L}+ed(?! by))\b)/u;
const MOST_PHRASES = 200;

type Words = { name: string; before: string; after: string };
type Candidate = { name: string; isSure: boolean };

/**
 * A customer whom no word introduces: the one full name among the words that were not understood, or a signature.
 * Whatever else looks like a name is doubted, so that no customer goes missing in silence.
 */
export function findUnintroduced(unread: Phrase[], text: string, labels: string[]): Reading<string | null> {
  const judge = createJudge(text);
  const candidates = unread
    .slice(0, MOST_PHRASES)
    .flatMap(wordsIn)
    .flatMap((words) => judge(words) ?? [])
    .concat(labels.slice(0, MOST_PHRASES).flatMap(namedIn));
  const fullNames = candidates.filter(({ name }) => /^\p{Lu}.* ../u.test(name));
  const [first, ...others] = fullNames.length > 0 ? fullNames : candidates;
  if (!first) return { data: null, doubts: [] };
  // Below a person's name, "Paper Moon Gifts" is their firm.
  const isFirm = (name: string) => hasEverydayWord(name) && !hasEverydayWord(first.name);
  if (first.isSure && others.every(({ name }) => first.name.includes(name) || isFirm(name))) {
    return { data: withoutTitle(first.name), doubts: [] };
  }
  const message = `"${first.name}" was not understood, and may be the customer.`;
  return { data: null, doubts: [{ pointer: "/customer/name", message }] };
}

/** An item's name or the total's label may hold the customer: "3 colas for Marco", "$9 to Ada Witt's account". */
function namedIn(label: string): Candidate[] {
  const name = leadingName(/[\p{Ll}\d] (?:for|agreed with|to(?=.*['’]s account)) (.*)/u.exec(label)?.[1] ?? "");
  return name && !isEveryday(name) ? [{ name, isSure: false }] : [];
}

/** Each run of words that has the form of a name. It may go on past the phrase: "Fern & Finch". */
function wordsIn({ passage, sentence: { text, offset } }: Phrase): Words[] {
  const found: Words[] = [];
  let readTo = 0;
  for (const { index } of passage.text.slice(0, 300).matchAll(/(?<![^\s("“])\p{L}/gu)) {
    const start = passage.offset - offset + index;
    const rest = text.slice(start, start + 100);
    const name = start < readTo ? "" : leadingName(rest) || (plainWords(rest).split(/ (?=\p{Lu})/u)[0] ?? "");
    if (!name) continue;
    readTo = start + name.length;
    found.push({
      name,
      before: text.slice(Math.max(0, start - 200), start).trimStart(),
      after: rest.slice(name.length),
    });
  }
  return found;
}

function createJudge(text: string) {
  const lines = text.trim().split("\n");
  const [firstLine, lastLine] = [lines[0]?.trim(), lines.at(-1)?.trim()];
  const [hasCapitals, asksFavour] = [usesCapitals(text), ASKS_FAVOUR.test(text)];
  const isNumbered = text.includes("§");
  const speaksToBuyer = isNumbered || /\byour\b/i.test(text);

  return (words: Words): Candidate | undefined => {
    const { name, before, after } = words;
    const maybe = { name, isSure: false };
    if (GREETED.test(before) && !/^ \p{Ll}/u.test(after)) {
      // Whoever is asked for something is the seller.
      return asksFavour || isEveryday(name) ? undefined : { name, isSure: name.includes(" ") && speaksToBuyer };
    }
    if (SOMETHING_ELSE.test(before) || OCCASION.test(name)) return undefined;
    if (/^\p{Ll}/u.test(name))
      return (!hasCapitals || name === lastLine) && mayBeUncapitalised(words) ? maybe : undefined;
    if (/ ../.test(name)) return judgeFullName(words, name === firstLine, isNumbered);

    const isCode = /^\p{Lu}{1,3}$|\s\p{Lu}$/u.test(name) || /^\d/.test(after);
    if (isCode || plainWords(name) !== name || TITLE.test(name)) return undefined;
    const isSignature = lastLine?.endsWith(name + after) && /^(?: x+)?$/.test(after) && /^$|[–—-] ?$/.test(before);
    if (isSignature || (/\bfor $/i.test(before) && /^(?:[,.:]|$)/.test(after)))
      return { name, isSure: !isEveryday(name) };
    if (/\p{L}/u.test(before)) return maybe;
    // Any word has a capital at the start of a sentence.
    return !isEveryday(name) && DOES_SOMETHING.test(after) ? maybe : undefined;
  };
}

function judgeFullName(
  { name, before, after }: Words,
  isFirstLine: boolean,
  isNumbered: boolean,
): Candidate | undefined {
  const isIntroduced = INTRODUCED.test(before);
  const isTitle = TITLE.test(name) || (hasEverydayWord(name) && TITLE.test(/^ \w+/.exec(after)?.[0] ?? ""));
  if (isTitle && !isIntroduced) return undefined;
  // A first line that stands alone may be a heading, or the shop.
  const isHeading = isFirstLine && (hasEverydayWord(name) || isNumbered);
  return { name, isSure: !isHeading && !MAY_BE_PLACE.test(before) && (isIntroduced || !isEveryday(name)) };
}

function mayBeUncapitalised({ name, before, after }: Words): boolean {
  const standsOut =
    name.includes(" ") || /\b(?:for|from|with|by) $|^\W*$/i.test(before) || /^(?:[,.!:]|$| here)/.test(after);
  return standsOut && name.length > 2 && !isEveryday(name);
}
