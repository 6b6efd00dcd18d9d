import type { Reading } from "../reading";
import { leadingName, trailingName, withoutTitle } from "../text/person-name";
import { anyOf, EMAIL, everywhere, GRAMMAR, pattern } from "../text/words";

const label = (words: string) => String.raw`${anyOf(words)}(?: name)?[ \t]{0,20}(?:[:=|\t,–-]| {2}|(?=\n))\s{0,40}`;
const BUYER = label(`
  customer cust client buyer purchaser guest kunde cliente klant (?:bill|billed|sold|invoice)_to
  (?:ordered|placed|requested)_by`);
const RECIPIENT = label("(?:ship|deliver|send)_to shipping_address recipient contact attn for to");
const ORDERS = anyOf("here ordered orders placed bought purchased wants needs requests requested would_like called");
const SIGN_OFF = anyOf(`
  (?:thanks|thank_you)(?:_so_much|_a_lot|_again|_in_advance)? regards cheers best sincerely wishes yours faithfully
  thx ta warmly merci grüße gracias saludos`);
const SPEAKS_TO_BUYER = /\byour (?:\p{L}+ )?(?:§|order|purchase|invoice|receipt|payment)/iu;

/** `labelled` lets the name be in lower case. `when` must hold of the whole text. */
type Clue = { cue: RegExp; name: "follows" | "precedes" | "labelled"; when?: RegExp };

/** Where a customer's name stands, the surest place first. § is where the order's number was. */
const CLUES = (
  [
    { cue: pattern`${BUYER}`, name: "labelled" },
    {
      cue: pattern`(?<!\p{L} )${label("(?:full_|contact_)?name nom nombre")}(?![^\n]{0,80}[\n,]\s{0,9}(?:qty|quantity|price))`,
      name: "labelled",
    },
    { cue: pattern`${anyOf("(?:my_)?name_is name['’]s (?:ordered|placed|requested|purchased)_by")}`, name: "labelled" },
    {
      cue: pattern`${anyOf("(?:customer|client|buyer)(?:_name)?(?:_is)? on_behalf_of (?:bill|billed|sold)_to")}`,
      name: "follows",
    },
    { cue: pattern`§[ ,)–—-]{0,3}${anyOf("(?:is_)?(?:by|for|from)")}:?`, name: "labelled" },
    {
      cue: pattern`(?<=^|\n|[.!] |new |phone |purchase )order ${anyOf("by for from")}:?|order for(?= [\p{L} ]{2,40}[:(])`,
      name: "follows",
    },
    { cue: pattern`${anyOf("this_is i_am i['’]m it['’]s under(?:_the_name(?:_of)?)?")}`, name: "follows" },
    { cue: pattern`(?: \([^()\n]{1,80}\))? (?:has |just ){0,2}${ORDERS}`, name: "precedes" },
    {
      cue: pattern`(?<=^|\n)${anyOf("dear hi hello thanks thank_you")}(?: for your \p{L}+)?,?`,
      name: "follows",
      when: SPEAKS_TO_BUYER,
    },
    { cue: pattern`(?<=^|\n)from:`, name: "follows" },
    { cue: pattern`${SIGN_OFF}[,.!]?\s{1,6}(?:[–—~-]{1,2} ?)?`, name: "follows" },
    {
      cue: pattern`(?<=^|\n)-- ?\n|(?<=[.!?] |\n)(?:[–—~/]|--|(?<![^\n]\n)-) ?(?=[^\d\n]{2,60}(?:\n\S{1,80}@\S{1,80})?\s{0,9}$)`,
      name: "follows",
    },
    { cue: pattern`[ ,/|(<\n–—-]{1,3}(?:e-?mail:? )?${EMAIL.source}`, name: "precedes" },
    { cue: pattern`${RECIPIENT}|${anyOf("(?:ship|deliver|send)(?:_it|_them)?_to")}`, name: "follows" },
    { cue: pattern`§[ ,/|(:–—-]{1,3}(?=[^\d\n]{3,40}(?:[):\n]|$))`, name: "follows" },
  ] satisfies Clue[]
).map((clue): Clue => ({ ...clue, cue: everywhere(clue.cue) }));

const LOWER_CASE_NAME = pattern`^(?:(?!${GRAMMAR})[\p{L}'’-]{2,20}(?!\p{L}) ?){2,3}(?= ?(?:[:,;.(<\n–—-]|$))`;
const SELLERS_ADDRESS = /^(?:no-?reply|support|help|sales|orders?|service|billing|seller|shop)@/i;
/** More places than this for one cue are not worth the time. */
const MOST_TRIES = 50;

/** Who the order is for. */
export function findCustomer(text: string): Reading<{ name: string | null; email: string | null }> {
  const name = findName(text);
  const isOthers = (header: string) => /^from:/im.test(text.slice(0, 500)) && !(name && header.includes(name));
  const addresses = text
    .replace(/^(?:to|b?cc):.*/gim, (header) => (isOthers(header) ? "" : header))
    .match(everywhere(EMAIL));
  const personal = addresses?.filter((address) => !SELLERS_ADDRESS.test(address)) ?? [];
  // "orders@" is the shop's, unless it stands with the customer's name or under a label.
  const beside = name ? text.slice(text.lastIndexOf(name)) : /e-?mail:.*/i.exec(text)?.[0];
  const [email = null, another] = new Set(
    personal.length > 0 ? personal : EMAIL.exec(beside?.slice(0, (name?.length ?? 0) + 60) ?? ""),
  );
  return {
    data: { name: name && withoutTitle(name), email },
    doubts: another ? [{ pointer: "/customer/email", message: "The text has several e-mail addresses." }] : [],
  };
}

function findName(text: string): string | null {
  const names = CLUES.filter(({ when }) => when?.test(text) ?? true)
    .flatMap(({ cue, name }) => [...text.matchAll(cue).take(MOST_TRIES)].map((match) => nameAt(match, name)))
    .filter(Boolean);
  const [surest] = names;
  if (!surest || surest.includes(" ")) return surest ?? null;
  // "It's Ann" may sign as "Ann Lee".
  return names.find((name) => name.startsWith(`${surest} `)) ?? surest;
}

function nameAt({ 0: cue, index, input }: RegExpExecArray, place: Clue["name"]): string {
  if (place === "precedes") return trailingName(input.slice(0, index));
  const rest = input.slice(index + cue.length, index + cue.length + 120).replace(/^[ \t"]+/, "");
  return leadingName(rest) || (place === "labelled" ? (LOWER_CASE_NAME.exec(rest)?.[0].trim() ?? "") : "");
}
