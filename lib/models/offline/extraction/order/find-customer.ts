import type { Issue } from "@/lib/errors";
import { leadingName, trailingName, withoutTitle } from "../text/person-name";
import { anyOf, EMAIL, everywhere, GRAMMAR, pattern } from "../text/words";

const after = (cue: string) => everywhere(pattern`(?:${cue})[ \t"]{0,40}`);
const label = (words: string) => String.raw`${anyOf(words)}(?: name)?[ \t]{0,20}(?:[:=|\t,–-]| {2}|(?=\n))\s{0,40}`;
const SIGN_OFF = anyOf(
  "thanks thank_you regards cheers best sincerely wishes yours faithfully thx ta warmly merci grüße gracias saludos",
);

/** Where a customer's name stands, the surest place first. `typed` lets it be in lower case. */
const CLUES: { cue: RegExp; name: "follows" | "precedes"; typed?: true; needs?: RegExp }[] = [
  {
    cue: after(
      label(
        "customer cust client buyer purchaser guest kunde cliente klant (?:bill|billed|sold|invoice)_to (?:ordered|placed|requested)_by",
      ),
    ),
    name: "follows",
    typed: true,
  },
  { cue: after(String.raw`(?<![\p{L}] )${label("(?:full_|contact_)?name nom nombre")}`), name: "follows", typed: true },
  {
    cue: after(anyOf("my_name_is my_name['’]s name['’]s (?:ordered|placed|requested|purchased)_by")),
    name: "follows",
    typed: true,
  },
  {
    cue: after(anyOf("(?:customer|client|buyer)(?:_name)?(?:_is)? on_behalf_of (?:bill|billed|sold)_to")),
    name: "follows",
  },
  {
    cue: after(String.raw`(?:§|(?<=^|\n|new )(?:purchase )?order)[ ,)–—-]{0,3}${anyOf("(?:is_)?(?:by|for|from)")}:?`),
    name: "follows",
    typed: true,
  },
  { cue: after(anyOf("this_is i_am i['’]m it['’]s under(?:_the_name(?:_of)?)?")), name: "follows" },
  {
    cue: everywhere(
      pattern`(?: \([^()\n]{1,80}\))? (?:has |just ){0,2}${anyOf("here ordered orders placed bought purchased wants needs requests requested would_like called")}`,
    ),
    name: "precedes",
  },
  {
    cue: after(String.raw`(?<=^|\n)${anyOf("dear hi hello thanks thank_you")}(?: for your \p{L}+)?,?`),
    name: "follows",
    needs: /\byour (?:\p{L}+ )?(?:order|purchase|invoice|receipt|payment)/iu,
  },
  { cue: after(String.raw`(?<=^|\n)from:`), name: "follows" },
  {
    cue: after(
      String.raw`${SIGN_OFF}(?: (?:so much|a lot|again|in advance))?[,.!]?\s{1,6}(?:[-–—~]{1,2} ?)?|(?<=^|[\n.!?] ?)[-–—~]{1,2} ?(?=[^\d\n]{2,60}(?:\n\S+@\S+)?\s{0,9}$)(?<!\n[-–] )`,
    ),
    name: "follows",
  },
  { cue: everywhere(pattern`[ ,/|(<\n–—-]{1,3}(?:e-?mail:? )?${EMAIL.source}`), name: "precedes" },
  {
    cue: after(
      `${label("(?:ship|deliver|send)_to shipping_address recipient contact attn for to")}|${anyOf("(?:ship|deliver|send)(?:_it|_them)?_to")}`,
    ),
    name: "follows",
  },
  { cue: after(String.raw`§[ ,/|(:–—-]{1,3}(?=[^\d\n]{3,40}(?:[):\n]|$))`), name: "follows" },
];

const TYPED_NAME = pattern`^(?:(?!${GRAMMAR})[\p{L}'’-]{2,20} ?){2,3}(?= ?(?:[:,;.(<\n–—-]|$))`;
const SELLERS_ADDRESS = /^(?:no-?reply|support|help|sales|orders?|service|billing|seller|shop)@/i;
/** No order names its customer this often; more cues than this are not worth the time. */
const MOST_TRIES = 50;

export type Customer = { name: string | null; email: string | null };

/** Who the order is for. In `text`, § stands where the order's number was. */
export function findCustomer(text: string): { customer: Customer; doubts: Issue[] } {
  const name = findName(text);
  const emails = new Set(
    text
      .replace(/^(?:to|cc|bcc):.*/gim, (header) =>
        /^from:/im.test(text.slice(0, 500)) && !(name && header.includes(name)) ? "" : header,
      )
      .match(everywhere(EMAIL))
      ?.filter((email) => !SELLERS_ADDRESS.test(email) || (name && text.includes(`${name} <${email}`))),
  );
  const [email = null] = emails;
  const doubts =
    emails.size > 1 ? [{ pointer: "/customer/email", message: "The text has several e-mail addresses." }] : [];
  return { customer: { name: name && withoutTitle(name), email }, doubts };
}

function findName(text: string): string | null {
  const names = CLUES.filter(({ needs }) => needs?.test(text) ?? true).flatMap(({ cue, name, typed }) =>
    text
      .matchAll(cue)
      .take(MOST_TRIES)
      .map(({ index, 0: found }) => {
        if (name === "precedes") return trailingName(text.slice(0, index));
        const rest = text.slice(index + found.length, index + found.length + 80);
        return leadingName(rest) || ((typed && TYPED_NAME.exec(rest)?.[0].trim()) ?? "");
      })
      .filter(Boolean)
      .toArray(),
  );
  const [surest] = names;
  // "It's Ann" may sign as "Ann Lee".
  return surest ? (names.find((name) => name.startsWith(`${surest} `) && !surest.includes(" ")) ?? surest) : null;
}
