import { findSplitNames } from "@/lib/extraction/evidence/find-split-names";
import type { Reading } from "../reading";
import { isEveryday } from "../text/is-everyday";
import { lowerCaseName, usesCapitals, withoutTitle } from "../text/person-name";
import { anyOf, EMAIL, everywhere, pattern } from "../text/words";
import { nameAt, type Place } from "./name-at";

const label = (words: string) => String.raw`${anyOf(words)}(?: name)?[ \t]{0,20}(?:[:=|\t,–-]| {2}|(?=\n))\s{0,40}`;
const BUYER = label(`
  customer cust client buyer purchaser guest kunde cliente klant (?:bill|billed|sold|invoice)_to
  (?:ordered|placed|requested)_by caller requester`);
const RECIPIENT = label("(?:ship|deliver|send)_to shipping_address recipient account company contact attn for to");
const ORDERS = anyOf(
  "here ordered orders placed bought purchased has_paid wants needs requests requested would_like called rang phoned",
);
const SIGN_OFF = anyOf(`
  (?:thanks|thank(?:ing)?_you)(?:_so_much|_a_lot|_again|_in_advance|_a_million)? regards cheers best(?=[,\\n])
  sincerely wishes yours faithfully thx ta greetings warmly respectfully love(?=,) merci grüße danke gracias saludos
  grazie`);
const SPEAKS_TO_BUYER = /\byour (?:\p{L}+ )?(?:§|order|purchase|invoice|receipt|payment|records)|for shopping/iu;

const NAME = label("(?:full_|contact_)?name nom nombre");
const SELF = anyOf("(?:it['’]?s|it_is|this_is)_for this_is i_am i['’]?m it['’]?s under(?:_the_name(?:_of)?)?");
const CUSTOMER_IS = anyOf(`
  (?:customer|client|buyer)(?:_name)?(?:_is)? (?:behalf|attention|account)_of (?:bill|billed|sold)_to
  (?:call|voicemail|message|e-?mail|request)_from (?:receiver|recipient)_name (?<=,_|in_the_)name_of`);
const GREETING = anyOf("dear hi hello thanks thank_you");
const LAST_LINE = String.raw`[^\d\n]{2,60}(?:\n\S{1,80}@\S{1,80})?\s{0,9}$`;

type Conditions = {
  /** Must hold of the whole text. */
  when?: RegExp;
  /**
   * After a `label` any words are a name. A `loose` cue also stands by others: "it's pretty cold".
   * One word after a cue for the `recipient` is as likely a place.
   */
  strength?: "label" | "loose" | "recipient";
};
type Clue = Conditions & { place: Place; cue: RegExp };
const clue = (place: Place, cue: RegExp, only?: Conditions): Clue => ({ place, cue: everywhere(cue), ...only });

/** Where a customer's name stands, the surest place first. § is where the order's number was. */
const CLUES = [
  clue("follows", pattern`${BUYER}`, { strength: "label" }),
  clue("follows", pattern`(?<!\p{L} (?<!your ))${NAME}(?![^\n]{0,80}[\n,]\s{0,9}(?:qty|quantity|price))`, {
    strength: "label",
  }),
  clue("follows", pattern`${anyOf("(?:my_|sur)?name_is name['’]?s (?:ordered|placed|requested|purchased)_by")}`, {
    strength: "label",
  }),
  clue("follows", pattern`${CUSTOMER_IS}(?! service| care)`),
  clue("follows", pattern`§[ ,)–—-]{0,3}${anyOf("(?:is_)?(?:by|for|from)")}:?`, { strength: "loose" }),
  clue("follows", pattern`(?<=^|\n|[.!] |new |phone |purchase )order ${anyOf("by for from")}:?`),
  clue("follows", pattern`order for(?= [\p{L} ]{2,40}(?:[:(]| of \d))`),
  clue("follows", pattern`${SELF}`, { strength: "loose" }),
  clue("precedes", pattern`(?: \([^()\n]{1,80}\))? (?:has |just ){0,2}${ORDERS}|['’]s (?:§|order)`, {
    strength: "loose",
  }),
  clue("follows", pattern`(?<=^|\n)${GREETING}(?: for [\p{L} ]{1,30},|,)?|\byour order,`, { when: SPEAKS_TO_BUYER }),
  clue("follows", pattern`(?<=^|\n)from:`),
  // Thanks that open a text are to someone else.
  clue("follows", pattern`${SIGN_OFF}(?<=[^]{25})[,.!]?\s{1,6}(?:[–—~-]{1,2} ?)?`),
  clue("follows", pattern`(?<=^|\n)-- ?\n|(?<=[.!?] |\n)(?:[–—~/]|--|(?<![^\n]\n)-) ?(?=${LAST_LINE})`),
  clue("precedes", pattern`[ ,/|(<\n–—-]{1,3}(?:e-?mail:? )?${EMAIL.source}`, { strength: "loose" }),
  clue("follows", pattern`${RECIPIENT}|${anyOf("(?:ship|deliver|send)(?:_it|_them)?_to contact")}`, {
    strength: "recipient",
  }),
  clue("follows", pattern`§[ ,/|(:–—-]{1,3}(?=[^\d\n]{3,40}(?:[):\n/|]|, \d|\d+ ?x |$))`, { strength: "loose" }),
  clue("follows", pattern`^\s*for(?= [\p{L} ]{2,40}:)`),
];

const SELLERS_ADDRESS = /^(?:no-?reply|support|help|sales|orders?|service|billing|seller|shop)@/i;
/** More places than this for one cue are not worth the time. */
const MOST_TRIES = 50;

/** Who the order is for. */
export function findCustomer(text: string): Reading<{ name: string | null; email: string | null }> {
  const { name, doubt } = findName(text);
  const [email = null, another] = new Set(findEmails(text, name));
  const doubts = [
    ...(doubt ? [{ pointer: "/customer/name", message: doubt }] : []),
    ...(another ? [{ pointer: "/customer/email", message: "The text has several e-mail addresses." }] : []),
  ];
  return { data: { name: name && withoutTitle(name), email }, doubts };
}

function findEmails(text: string, name: string | null): string[] {
  const isMail = /^from:/im.test(text.slice(0, 500));
  const unaddressed = text.replace(/^(?:to|b?cc):.*/gim, (to) => (isMail && !(name && to.includes(name)) ? "" : to));
  const personal = unaddressed.match(everywhere(EMAIL))?.filter((address) => !SELLERS_ADDRESS.test(address)) ?? [];
  if (personal.length > 0) return personal;
  // "orders@" is the shop's, unless it stands with the customer's name or under a label.
  const from = name ? text.lastIndexOf(name) + name.length : text.search(/e-?mail:/i);
  return from < 0 ? [] : (EMAIL.exec(text.slice(from, from + 60)) ?? []);
}

function findName(text: string): { name: string | null; doubt?: string } {
  const hasCapitals = usesCapitals(text);
  const found = CLUES.filter(({ when }) => when?.test(text) ?? true).flatMap(({ cue, place, strength }) =>
    [...text.matchAll(cue).take(MOST_TRIES)]
      .map((match) => ({ name: nameAt(match, place), strength }))
      .filter((one) => isCredible(one, hasCapitals)),
  );
  const [surest] = found;
  if (!surest) return { name: findSplitNames(text)[0]?.name ?? null };
  // "It's Ann" may sign as "Ann Lee".
  const fuller = surest.name.includes(" ") ? undefined : found.find(({ name }) => name.startsWith(`${surest.name} `));
  const { name } = fuller ?? surest;
  if (mayBePlace({ ...surest, name })) return { name, doubt: "This may be a place." };
  const rival = found.find((other) => !mayBePlace(other) && !name.includes(other.name) && !other.name.includes(name));
  return surest.strength === "loose" && rival
    ? { name, doubt: `The customer may be "${rival.name}" instead.` }
    : { name };
}

/** "Peru", "Tower B" */
function mayBePlace({ name, strength }: { name: string } & Conditions): boolean {
  return strength === "recipient" && !/ ../.test(name);
}

function isCredible({ name, strength }: { name: string } & Conditions, hasCapitals: boolean): boolean {
  if (!name || strength === "label") return name !== "";
  return name !== lowerCaseName(name) || !(isEveryday(name) || (strength === "loose" && hasCapitals));
}
