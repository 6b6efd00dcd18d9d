import type { Reading } from "../reading";
import { leadingName, withoutTitle } from "../text/person-name";
import { anyOf, pattern } from "../text/words";
import type { Phrase } from "./to-phrases";

/** What follows these is the one written to, a shop or a place. */
const SOMEONE_ELSE = pattern`${anyOf("hi hello hey dear morning afternoon at on in via the our")},? $`;
const TITLE = pattern`${anyOf(`
  order list invoice receipt supplies restock request quote sheet summary details confirmation store shop cafe`)}`;
const MOST_PHRASES = 200;

/** A customer whom no word introduces: the one full name among the phrases that were not understood. */
export function findUnintroduced(unread: Phrase[]): Reading<string | null> {
  const [first, ...others] = unread.slice(0, MOST_PHRASES).flatMap(fullNameIn);
  if (!first) return { data: null, doubts: [] };
  if (first.isSure && others.every(({ name }) => name === first.name))
    return { data: withoutTitle(first.name), doubts: [] };
  const message = `"${first.name}" was not understood, and may be the customer.`;
  return { data: null, doubts: [{ pointer: "/customer/name", message }] };
}

function fullNameIn({ passage, sentence }: Phrase): { name: string; isSure: boolean }[] {
  const text = passage.text.slice(0, 300).trim();
  for (const { index } of text.matchAll(/(?<!\S)\p{Lu}/gu)) {
    const name = leadingName(text.slice(index));
    const [before, after] = [text.slice(0, index), text.slice(index + name.length)];
    if (!/ ../.test(name)) continue;
    if (SOMEONE_ELSE.test(before) || TITLE.test(name + after.slice(0, 8))) return [];
    // A first line that stands alone may be a heading, and "from" and "to" bring shops and places as often as people.
    const isHeading = sentence.line === 0 && sentence.text === name;
    return [{ name, isSure: !isHeading && !/\b(?:from|to) $/i.test(before) && name.split(" ").length <= 3 }];
  }
  return [];
}
