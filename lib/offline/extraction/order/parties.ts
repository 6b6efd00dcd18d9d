import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { nameAt } from "../text/names";
import { dropLastWhile, dropWhile, takeWhile } from "../text/runs";
import { isMark, isWord, markRead, meaningOf, means, says, type Word } from "../text/words";

import type { Place } from "./labels";

/** A name under a label, and the e-mail address with it. It `isUnsure` if it may be a street, or a firm's employee. */
export type Party = { name: Word[]; label: Word[]; email: string | null; isUnsure?: boolean };

/** With one of these, a label announces something of the party's other than its name. */
const details: Concept[] = [
  "number",
  "reference",
  "date",
  "due",
  "taxId",
  "bank",
  "sku",
  "contact",
  "other",
  "unknown",
];
const longestBlock = 8;

/** The first party whose label has the concept. The name follows in the label's cell, the next one, or the one below. */
export function findParty(places: Place[], concept: Concept): Party | undefined {
  for (const place of places) {
    const label = labelOf(place.words);
    const has = meaningOf(label);
    // "From" and "Name" say whose they are only where they stand alone.
    const isVague =
      ["from", "to", "name"].includes(concept) && label.some((word) => isWord(word) && !means(word, concept));
    if (!has(concept) || isVague || has(...details, "legalForm", "total") || label[0]?.isRead) continue;
    const block = blockOf(place);
    const [first = []] = block;
    const named = block.slice(0, 4).find((words) => isNameLabel(labelOf(words)));
    const isBeside =
      first.length > label.length && (place.words.length > label.length || !place.after?.words.every(isLabelling));
    const value = isBeside
      ? first.slice(label.length)
      : named
        ? named.slice(labelOf(named).length)
        : place.below?.words;
    // A name may be made of words that labels use, as "Best Buy" is. In its label's own cell, it is no other label.
    const name = value && (value[0]?.gap !== "cell" || labelOf(value).length === 0) ? wholeName(value) : [];
    const isFirm = (words: Word[]) => meaningOf(words)("legalForm");
    const isUnsure = !isWord(name[0]) || (!isFirm(name) && block.slice(1, 3).some(isFirm));
    if (name.some(isWord)) return { name, label, email: emailIn(block), isUnsure };
  }
  return undefined;
}

/** The name at the head of the document, which is usually its sender's. */
export function findLetterhead(places: Place[]): Party | undefined {
  const place = places.slice(0, 12).find(({ words }) => nameAt(words).length > 0 && !words.some(({ date }) => date));
  return place && { name: wholeName(place.words), label: [], email: emailIn(blockOf(place)) };
}

export function markParty(party: Party | undefined): void {
  if (party) markRead([...party.label, ...party.name]);
}

const isLabelling = (word: Word) => word.isKnown || isMark(word);
const isNameLabel = (label: Word[]) => label.some(isWord) && label.every((word) => isMark(word) || means(word, "name"));

/** The known words that open a cell, if a colon or the cell's end follows them. */
function labelOf(words: Word[]): Word[] {
  const known = takeWhile(words.slice(0, 8), (word, at) => isLabelling(word) && (at === 0 || word.gap !== "cell"));
  const colon = known.findIndex((word) => says(word, ": ："));
  if (colon >= 0) return known.slice(0, colon + 1);
  return (words[known.length]?.gap ?? "cell") === "cell" ? known : [];
}

/** The lines from a cell down its column, until another party's label. */
function blockOf(first: Place): Word[][] {
  const block: Word[][] = [];
  for (let place: Place | undefined = first; place && block.length < longestBlock; place = place.below) {
    const label = labelOf(place.words);
    if (place !== first && meaningOf(label)("buyer", "seller", "shipTo", "to", "from")) break;
    const isOnlyLabel = label.length === place.words.length;
    block.push(isOnlyLabel ? [...place.words, ...(place.after?.words ?? [])] : place.words);
  }
  return block;
}

function emailIn(block: Word[][]): string | null {
  return block.flat().find(({ kind }) => kind === "email")?.text ?? null;
}

/** All of a value up to its address or a remark. A legal form may follow a comma. */
function wholeName(words: Word[]): Word[] {
  const name = takeWhile(words.slice(0, 20), (word, at) => {
    if (says(word, ",")) return means(words[at + 1], "legalForm");
    const endsSentence = says(word, ".") && words[at + 1]?.gap === "space" && (words[at - 1]?.text.length ?? 0) > 4;
    const isLabel = at > 0 && word.isKnown && says(words[at + 1], ": ：");
    return (
      !endsSentence && !isLabel && !["email", "price", "date"].includes(word.kind) && !/^[<(|;·•–—]$/.test(word.text)
    );
  });
  return dropLastWhile(dropWhile(name, isMark), (word) => isMark(word) && !says(word, "."));
}
