import { fromText } from "@/lib/documents/document";
import { asking, everyday, grammar, particles, times, titles } from "./english";
import { dropLastWhile, dropWhile, takeWhile } from "./runs";
import { isWord, means, readSheet, says, textOf, type Word } from "./words";

const longestName = 10;

export function isCapitalised(word: Word | undefined): boolean {
  return isWord(word) && /^(?:al-|el-|d['’])?[\p{Lu}\p{Lo}]/u.test(word?.text ?? "");
}

/** Whether it is ordinary English, so that only its place or its capital could make it a name. */
export function isEveryday({ lower }: Word): boolean {
  return lower.split("-").every((part) => everyday.has(part) || everyday.has(part.replace(/(?<=.{5})ed$/, "")));
}

/** A word of grammar or of paperwork, with which no name begins. */
function isCommon(word: Word | undefined): boolean {
  const isLabel = word?.isKnown && !says(word, titles) && !means(word, "legalForm", "unknown", "notGoods", "aside");
  return isLabel || says(word, grammar, asking, times);
}

/** The name with which the words begin: capitalised words, with initials and particles among them. */
export function nameAt(from: Word[]): Word[] {
  const words = from.slice(0, longestName);
  const isProper = (at: number) => isCapitalised(words[at]) && !isCommon(words[at]) && words[at]?.gap !== "cell";
  const isInitial = (word: Word | undefined) => /^\p{Lu}$/u.test(word?.text ?? "") || says(word, titles);
  const run = takeWhile(words, (word, at) => {
    if (word.isRead || (at > 0 && (word.gap === "cell" || words[at - 1]?.lower.endsWith("'s")))) return false;
    if (says(word, ".")) return at > 0 && isInitial(words[at - 1]);
    if (at > 0 && says(word, particles)) return true;
    // Before a colon stands the next label, unless it is the surname: "Ada Price:".
    const isLabel = says(words[at + 1], ":") && isCommon(word) && (at !== 1 || means(word, "contact", "other", "date"));
    if (!isCapitalised(word) || isLabel) return false;
    if (!isCommon(word) || (isInitial(word) && says(words[at + 1], "."))) return true;
    if (at === 0)
      return says(word, "the") ? isProper(1) && isCapitalised(words[2]) : says(word, "will may") && isProper(1);
    // "Ada Price" goes on, but not "ADA TOTAL" or "Ada Order 7".
    return (
      /\p{Ll}/u.test(word.text) &&
      !(words[at + 1]?.amount && words[at + 1]?.gap !== "cell") &&
      !means(word, "order", "signOff", "filler")
    );
  });
  return dropLastWhile(run, (word) => !isCapitalised(word));
}

/** Where the writer uses no capitals: up to three words that are not all everyday ones. */
export function lowerCaseNameAt(from: Word[]): Word[] {
  const isPlain = (word: Word, at: number) =>
    /^\p{Ll}[\p{L}'’-]+$/u.test(word.text) && !word.isRead && !isCommon(word) && (at === 0 || word.gap !== "cell");
  const run = takeWhile(from.slice(0, 4), isPlain);
  return run.length > 3 || run.every(isEveryday) ? [] : run;
}

/** The name with which the words end. */
export function nameBefore(until: Word[], read = nameAt): Word[] {
  const words = until.slice(-6);
  const endings = words.map((_, at) => words.slice(at));
  return endings.find((ending) => read(ending).length === ending.length) ?? [];
}

/** "Dr Lee" keeps its title, which is all that makes it a name; "Dr Ann Lee" needs none. */
export function writeName(name: Word[]): string {
  const bare = dropWhile(name, (word) => says(word, titles, "."));
  return textOf(bare.length > 1 ? bare : name).replace(/['’]s$/, "");
}

export function leadingName(text: string): string {
  return writeName(nameAt(readSheet(fromText(text.slice(0, 80))).words));
}

export function trailingName(text: string): string {
  const { words } = readSheet(fromText(text.slice(-80)));
  return writeName(nameBefore(words)) || writeName(nameBefore(words, lowerCaseNameAt));
}
