import { Decimal } from "decimal.js";
import type { Numeral } from "./amount";
import { SCALE_WORDS } from "./scale-numeral";

const SMALL = new Map<string, number>([
  ...`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
  eighteen nineteen`
    .split(/\s+/)
    .map((word, value) => [word, value] as const),
  ..."twenty thirty forty fifty sixty seventy eighty ninety"
    .split(" ")
    .map((word, at) => [word, 20 + at * 10] as const),
  ["fourty", 40],
]);

const FIRST_WORD = new RegExp(
  `\\b(?:${[...SMALL.keys(), "an?|half|quarter|couple|hundred|thousand|dozen"].join("|")})\\b`,
  "gi",
);
const LATER_WORD = [
  ...SMALL.keys(),
  ...SCALE_WORDS.keys(),
  "and|point|oh|half|quarter|couple|of|total|(?<=[df] )an?",
].join("|");
const PHRASE = new RegExp(`[a-z]+(?:[ -](?:${LATER_WORD})\\b){0,29}`, "iy");

/** How much, and how many words said so. */
type Read = { value: Decimal; length: number };

/** Every number written in English words in a normalised text. */
export function findNumberWords(text: string): Numeral[] {
  const numerals: Numeral[] = [];
  const firstWords = new RegExp(FIRST_WORD);
  for (let first = firstWords.exec(text); first; first = firstWords.exec(text)) {
    const start = first.index;
    const words = wordsAt(text, start);
    const read = words.length === 1 && first[0].length < 3 ? undefined : readWords(words);
    const isArticle = !read && /^an?$/.test(words[0] ?? "");
    if (!read && !isArticle) continue;
    const end = start + words.slice(0, read?.length ?? 1).join(" ").length;
    const reading = read?.value.toFixed() ?? "1";
    numerals.push({
      start,
      end,
      form: "words",
      reading,
      alternatives: [],
      hasSeparator: false,
      unpriced: read ? undefined : null,
    });
    firstWords.lastIndex = end;
  }
  return numerals;
}

function wordsAt(text: string, start: number): string[] {
  PHRASE.lastIndex = start;
  return PHRASE.exec(text)?.[0].toLowerCase().split(/[ -]/) ?? [];
}

function readWords(words: string[]): Read | undefined {
  let total = new Decimal(0);
  let length = 0;
  let lastScale = Number.POSITIVE_INFINITY;
  for (;;) {
    if (length > 0 && says(words, length, "and a half"))
      return { value: total.plus(lastScale / 2), length: length + 3 };
    const from = length > 0 && words[length] === "and" ? length + 1 : length;
    const group = readGroup(words, from, length === 0);
    if (!group) break;
    const scale = SCALE_WORDS.get(words[from + group.length] ?? "");
    // "One thousand and two thousand" are two numbers.
    if (group.value.times(scale ?? 1).gte(lastScale) || (scale ?? 0) >= lastScale) break;
    total = total.plus(group.value.times(scale ?? 1));
    length = from + group.length + (scale ? 1 : 0);
    if (!scale) break;
    lastScale = scale;
  }
  return length > 0 ? { value: total, length } : undefined;
}

/** What can stand before "thousand": "two hundred and fifty", "one point five", "half a". */
function readGroup(words: string[], from: number, isFirst: boolean): Read | undefined {
  const head = readBelowHundred(words, from) ?? (isFirst ? readIdiom(words) : undefined);
  if (!head) return undefined;
  let { value } = head;
  let at = from + head.length;

  if (words[at] === "hundred") {
    value = value.times(100);
    const restAt = words[++at] === "and" ? at + 1 : at;
    const rest = readBelowHundred(words, restAt);
    if (rest && words[restAt + rest.length] !== "hundred") [value, at] = [value.plus(rest.value), restAt + rest.length];
  }
  if (says(words, at, "and a half")) return { value: value.plus(0.5), length: at + 3 - from };
  if (words[at] === "point") {
    let decimals = "";
    let next = at + 1;
    for (let part = readDecimals(words, next); part; part = readDecimals(words, next)) {
      decimals += part.value.toFixed();
      next += part.length;
    }
    if (decimals) [value, at] = [value.plus(`0.${decimals}`), next];
  }
  return { value, length: at - from };
}

function readDecimals(words: string[], at: number): Read | undefined {
  return words[at] === "oh" ? { value: new Decimal(0), length: 1 } : readBelowHundred(words, at);
}

function readBelowHundred(words: string[], at: number): Read | undefined {
  const first = SMALL.get(words[at] ?? "");
  if (first === undefined) return undefined;
  const units = SMALL.get(words[at + 1] ?? "") ?? 0;
  const isCompound = first >= 20 && units > 0 && units < 10;
  return { value: new Decimal(isCompound ? first + units : first), length: isCompound ? 2 : 1 };
}

const IDIOMS: [words: string, value: number, needsScale: boolean][] = [
  ["half a", 0.5, false],
  ["half an", 0.5, false],
  ["a half", 0.5, true],
  ["half", 0.5, true],
  ["a quarter of a", 0.25, false],
  ["quarter of a", 0.25, false],
  ["a quarter", 0.25, true],
  ["a couple of", 2, false],
  ["a couple", 2, true],
  ["couple of", 2, true],
  ["couple", 2, true],
  ["a", 1, true],
];

function readIdiom(words: string[]): Read | undefined {
  if (SCALE_WORDS.has(words[0] ?? "")) return { value: new Decimal(1), length: 0 };
  for (const [idiom, value, needsScale] of IDIOMS) {
    if (!says(words, 0, idiom)) continue;
    const length = idiom.split(" ").length;
    const isGrandTotal = says(words, length, "grand total");
    if (!needsScale || (SCALE_WORDS.has(words[length] ?? "") && !isGrandTotal))
      return { value: new Decimal(value), length };
  }
  return undefined;
}

function says(words: string[], at: number, phrase: string): boolean {
  return phrase.startsWith(words[at] ?? "?") && phrase.split(" ").every((word, offset) => words[at + offset] === word);
}
