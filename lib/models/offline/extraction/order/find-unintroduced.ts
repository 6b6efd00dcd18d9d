import type { Reading } from "../reading";
import { leadingName, plainWords, withoutTitle } from "../text/person-name";
import { anyOf, pattern } from "../text/words";
import type { Phrase } from "./to-phrases";

/** What follows these is the one written to, a shop, a place or a thing. */
const SOMEONE_ELSE = pattern`${anyOf("hi hello hey dear morning afternoon at on in via the an? our my your some")},? $`;
const TITLE = pattern`${anyOf(`
  order list invoice receipt supplies restock request quote sheet summary details confirmation store shop cafe`)}`;
const MAY_BE_PLACE = pattern`\bto $|${anyOf("ordered bought purchased buy")}.* from $`;
const MOST_PHRASES = 200;

type Candidate = { name: string; isSure: boolean };

/**
 * A customer whom no word introduces: the one full name among the words that were not understood, or a signature.
 * Whatever else looks like a name is doubted, so that no customer goes missing in silence.
 */
export function findUnintroduced(unread: Phrase[], text: string): Reading<string | null> {
  const lastLine = text.trimEnd().split("\n").at(-1)?.trim();
  const candidates = unread.slice(0, MOST_PHRASES).flatMap((phrase) => candidateIn(phrase, lastLine));
  const fullNames = candidates.filter(({ name }) => /^\p{Lu}.* ../u.test(name));
  const [first, ...others] = fullNames.length > 0 ? fullNames : candidates;
  if (!first) return { data: null, doubts: [] };
  if (first.isSure && others.every(({ name }) => name === first.name)) {
    return { data: withoutTitle(first.name), doubts: [] };
  }
  const message = `"${first.name}" was not understood, and may be the customer.`;
  return { data: null, doubts: [{ pointer: "/customer/name", message }] };
}

function candidateIn({ passage, sentence }: Phrase, lastLine: string | undefined): Candidate[] {
  const text = passage.text.slice(0, 300).trim();
  const candidates: Candidate[] = [];
  let readTo = 0;
  for (const { index } of text.matchAll(/(?<!\S)\p{L}/gu)) {
    const name = index < readTo ? "" : leadingName(text.slice(index)) || plainWords(text.slice(index));
    if (!name) continue;
    readTo = index + name.length;
    const [before, after] = [text.slice(0, index), text.slice(readTo)];
    if (SOMEONE_ELSE.test(before) || TITLE.test(name + after.slice(0, 14))) continue;

    const isCapitalised = /^[^\p{Ll}]/u.test(name);
    const isSignature = name === lastLine;
    if (isCapitalised && / ../.test(name)) {
      // A first line that stands alone may be a heading.
      const isHeading = sentence.line === 0 && sentence.text === name;
      return [{ name, isSure: !isHeading && !MAY_BE_PLACE.test(before) && name.split(" ").length <= 3 }];
    }
    if (looksLikeName({ name, before, after })) candidates.push({ name, isSure: isSignature && isCapitalised });
  }
  return candidates.slice(0, 1);
}

/** A lone word looks like a name if it has a capital that no sentence calls for, or little else around it. */
function looksLikeName({ name, before, after }: Record<"name" | "before" | "after", string>): boolean {
  const isCode = /^\p{Lu}{2,3}$|\s\p{Lu}$/u.test(name);
  if (isCode || plainWords(name) !== name) return false;
  if (name.includes(" ") || /\b(?:for|from|with|by) $/i.test(before)) return true;
  if (/^\p{Ll}/u.test(name)) return !/[^e]ed$/.test(name) && `${before}${after}`.trim().split(/ +/).length <= 2;
  return before !== "" || !after || /^ (?:is|has|will|would|\p{L}+ed)\b/u.test(after);
}
