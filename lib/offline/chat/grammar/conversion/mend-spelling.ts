import { wordSet } from "../words";
import { getPlaceCodes } from "./places";

const KEY_WORDS = [
  "how many",
  "how much",
  ...wordSet(`
    dollar dollars euro euros pound pounds sterling rupee rupees peso pesos franc francs yen yuan baht ringgit
    rupiah renminbi shekels rubles dirhams dinars forints zloty kroner kronor convert conversion exchange currency
    equivalent between worth twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty
    forty fifty sixty seventy eighty ninety hundred thousand million billion`),
];
// Each is one slip from a key word or a place, and far more often meant as it stands.
const REAL_WORDS =
  wordSet(`bath belie bullion concert covert diners eight eros finish fort fran frances franco grenade hungry
  krona krone kronur mania munch pond roubles rules surname wort`);
// Shorter words are a slip away from too many ordinary words.
const LONG_WORD = 6;
const VOWELS = [..."aeiou"];
const SOUND_ALIKE = [VOWELS, ["s", "z"]];
const KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm";

let wordsBySlip: Map<string, string> | undefined;

/** Puts right the small slips in the words that a conversion hangs on: "euors", "canadain", "twnety", "Japans money". */
export function mendSpelling(text: string): string {
  wordsBySlip ??= listSlips();
  return text
    .replace(/(?<=\d ?|\bthai )bath\b/gi, "baht")
    .replace(/(?<=\d ?|\bswiss )frank(?=s?\b)/gi, "franc")
    .replace(/(?:\bhow (?=m))?\p{L}+/giu, (word) => wordsBySlip?.get(word.toLowerCase()) ?? word)
    .replace(/\b(\p{L}+?)'?s(?= (?:currenc|money))/giu, (whose, owner) =>
      getPlaceCodes().has(owner.toLowerCase()) ? owner : whose,
    );
}

function listSlips(): Map<string, string> {
  const places = [...getPlaceCodes().keys()];
  const known = new Set([...KEY_WORDS, ...places, ...REAL_WORDS]);
  const words = [...places.filter((name) => name.length >= LONG_WORD && !name.includes(" ")), ...KEY_WORDS];
  const slips = words.flatMap((word) => slipsOf(word).map((slip) => [slip, word] as const));
  return new Map(slips.filter(([slip]) => slip.length > 3 && !known.has(slip)));
}

/** A letter dropped, doubled or swapped or mistyped, or a vowel wrong or added. First letters are seldom wrong. */
function slipsOf(word: string): string[] {
  return [...word].flatMap((letter, at) => {
    if (at === 0) return [];
    const [head, tail] = [word.slice(0, at), word.slice(at + 1)];
    const key = KEYBOARD.indexOf(letter);
    const neighbours = word.length >= LONG_WORD && key > 0 ? [...KEYBOARD.slice(key - 1, key + 2)] : [];
    const wrong = [...neighbours, ...(SOUND_ALIKE.find((letters) => letters.includes(letter)) ?? [])];
    const added = VOWELS.map((vowel) => vowel + letter);
    const swapped = head + tail.slice(0, 1) + letter + tail.slice(1);
    return [swapped, ...["", letter + letter, ...wrong, ...added].map((middle) => head + middle + tail)];
  });
}
