import { ASKING, anyOf, GRAMMAR, pattern } from "./words";

const PAPERWORK = anyOf(`
  orders? invoices? receipts? totals? subtotal items? qty quantity price sku details summary confirmation form list
  number id customer client name e-?mail phone tel date address shipping delivery payment sent regards best cheers
  sincerely good morning afternoon evening team support sales sir madam (?:mon|tues|wednes|thurs|fri|satur|sun)day
  po currency age aged manager director officer lead assistant purchasing procurement department dept
  buyer requester pickup collection visa mastercard amex paypal reception accounts walk-in
  line whatsapp sms fax telephone`);
const NO_NAME = pattern`^(?:${GRAMMAR}|${ASKING}|${PAPERWORK})$`;
/** Names too, when they come first or last in a longer name. */
const ALSO_NAMES = /^(?:Will|May|An|Do|So|He|Can|To|Her|Best|Price|Good|Line|Accounts|Reception|Telephone|Fax)$/;
const PARTICLE = /^(?:&|van|von|der|den|de|del|della|da|di|dos|du|la|le|bin|binti|al|el|ter)$/;
const CAPITALISED = /^(?:(?:al-|el-|d['’])?\p{Lu}|\p{Lo})[\p{L}\p{M}'’-]*\.?$/u;
const COMMON_TITLE = anyOf("mrs? ms mx miss dr prof mme khun herr frau");
/** Some of these are names when they have no full stop. */
const SHORT_TITLE = anyOf("rev fr sra? srta smt shri hon atty adv engr? ing arch capt cpt col lt maj sgt");
const ABBREVIATED = pattern`^(?:\p{L}|st|${COMMON_TITLE}|${SHORT_TITLE})\.$`;
/** Everyday words of orders, which only a capital letter could make a name. */
const SMALL_TALK = anyOf(`
  urgent(?:ly)? quick(?:ly)? new usual same last first second extra regular weekly monthly very really much many
  lots? all every(?:thing|one)? guys folks mate pls plz thx ta sorry great fine sure right ready free possible one
  two up out over off down back here how where like let know put make keep call pay paid leave drop come comes
  collect(?:ion)? pick(?:up)? confirm(?:ed)? attached below following includ(?:es?|ed) each tax vat discount cash
  card week(?:end)? month day noon time office shop store home work stock supplies stuff things? goods service
  account note subject re fwd? rush wishes yours truly faithfully kind warm(?:ly)? \\p{L}{4,}ing \\p{L}+n['’]?t im
  ive its`);
const PLAIN_WORD = String.raw`(?!${GRAMMAR}|${ASKING}|${PAPERWORK}|${SMALL_TALK})\p{L}[\p{L}\p{M}'’-]{1,19}(?![\p{L}\d@'’-])`;
const PLAIN_WORDS = pattern`^(?:\p{L}\. ?)?${PLAIN_WORD}(?: ${PLAIN_WORD}){0,3}(?: \p{L}(?=\.?(?:\n|$)))?`;
const TITLE = pattern`^(?:${COMMON_TITLE}\.? |${SHORT_TITLE}\. )+`;

/** The name with which the text begins: capitalised words, with particles between them. Empty if there is none. */
export function leadingName(text: string): string {
  // "The Anchor Inn"
  const business = /^The \p{Lu}/u.test(text) ? leadingName(text.slice(4, 80)) : "";
  if (business.includes(" ")) return `The ${business}`;

  const run = /^[\p{L}\p{M}'’.& -]*/u.exec(text.slice(0, 80))?.[0] ?? "";
  const words: string[] = [];
  const candidates = run.split(" ");
  for (const [index, word] of candidates.entries()) {
    const bare = ABBREVIATED.test(word) ? word : word.replace(/\.$/, "");
    const isCommon = NO_NAME.test(bare) && !(ALSO_NAMES.test(bare) && (index > 0 || leadingName(candidates[1] ?? "")));
    if (isCommon || !(CAPITALISED.test(word) || (index > 0 && PARTICLE.test(word)))) break;
    words.push(bare);
    if (bare !== word) break;
  }
  const name = words.slice(0, words.findLastIndex((word) => !PARTICLE.test(word)) + 1).join(" ");
  return name.replace(/['’]s$/, "");
}

/** Whether the writer gives names their capitals. */
export function usesCapitals(text: string): boolean {
  return /(?<![\dx] )\p{Lu}\p{Ll}|\bI\b/u.test(text);
}

/** The words with which the text begins, as long as they are not the everyday ones of an order. */
export function plainWords(text: string): string {
  return PLAIN_WORDS.exec(text)?.[0] ?? "";
}

/** A name written without capitals: two or three plain words, or one that ends its line. */
export function lowerCaseName(text: string): string {
  const name = plainWords(text);
  const { length } = name.split(" ");
  const isName = length === 1 ? /^[.! ]*(?:\n|$)/.test(text.slice(name.length)) : length <= 3;
  return isName && /^\p{Ll}/u.test(name) ? name : "";
}

/** The name with which the text ends. */
export function trailingName(text: string): string {
  const words = text
    .slice(-80)
    .split(/[^\p{L}\p{M}'’.&-]/u)
    .slice(-6);
  const endings = words.map((_, index) => words.slice(index).join(" "));
  const name = endings.find((ending) => leadingName(ending) === ending && text.endsWith(ending));
  // Without capitals, only the start of its clause shows where a name begins.
  const clause = /(?:^|[\n.,:;!]|\b(?:hi|hey|hello) ) *([\p{L}'’-]+ [\p{L}'’ -]+)$/u.exec(text.slice(-80))?.[1] ?? "";
  return name || (lowerCaseName(clause) === clause ? clause : "");
}

/** "Dr Lee" keeps its title, which is all that makes it a name; "Dr Ann Lee" needs none. */
export function withoutTitle(name: string): string {
  const rest = name.replace(TITLE, "");
  return rest.includes(" ") ? rest : name;
}
