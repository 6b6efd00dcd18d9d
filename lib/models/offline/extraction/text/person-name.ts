import { ASKING, anyOf, GRAMMAR, pattern } from "./words";

const PAPERWORK = anyOf(`
  orders? invoices? receipts? totals? subtotal items? qty quantity price sku details summary confirmation form list
  number id customer client name e-?mail phone tel date address shipping delivery payment sent regards best cheers
  sincerely good morning afternoon evening team support sales sir madam (?:mon|tues|wednes|thurs|fri|satur|sun)day
  po age aged manager director officer lead assistant purchasing procurement department dept`);
const NO_NAME = pattern`^(?:${GRAMMAR}|${ASKING}|${PAPERWORK})$`;
/** Names too, when they come first or last in a longer name. */
const ALSO_NAMES = /^(?:Will|May|An|Do|So|He|Can|To|Her|Best|Price|Good)$/;
const PARTICLE = /^(?:&|van|von|der|den|de|del|della|da|di|dos|du|la|le|bin|binti|al|el|ter)$/;
const CAPITALISED = /^(?:(?:al-|el-|d['’])?\p{Lu}|\p{Lo})[\p{L}\p{M}'’-]*\.?$/u;
const ABBREVIATED = /^(?:\p{Lu}|Mr|Mrs|Ms|Mx|Dr|Prof|St)\.$/u;
const TITLE = /^(?:Mr|Mrs|Ms|Mx|Miss|Dr|Prof)\.? /;

/** The name with which the text begins: capitalised words, with particles between them. Empty if there is none. */
export function leadingName(text: string): string {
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

/** The name with which the text ends. */
export function trailingName(text: string): string {
  const words = text
    .slice(-80)
    .split(/[^\p{L}\p{M}'’.&-]/u)
    .slice(-6);
  const endings = words.map((_, index) => words.slice(index).join(" "));
  return endings.find((ending) => leadingName(ending) === ending && text.endsWith(ending)) ?? "";
}

/** "Dr Lee" keeps its title, which is all that makes it a name; "Dr Ann Lee" needs none. */
export function withoutTitle(name: string): string {
  const rest = name.replace(TITLE, "");
  return rest.includes(" ") ? rest : name;
}
