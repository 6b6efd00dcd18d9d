/** The surprise, in nats, at a letter after another. Both are in lower case, and a space is the edge of a word. */
export type LetterModel = (previous: string, letter: string) => number;

const surprises = {
  ordinary: 3,
  secondAccent: 2,
  crowdedSign: 4,
  borrowedLetter: 5,
  foreignLetter: 7.5,
  secondCapital: 1,
  innerCapital: 6,
  mixedScripts: 8,
  unseen: 15,
};

const usualSign = /[\u00a0€£¥₪฿‘’‚“”„«»–—…•·°×½²©®™§№¿¡ºªµ،؛؟\u3000-\u3011\uff01-\uff5e]/;
const isAscii = (letter: string) => letter < "\x80";

/** How unlike the model's language a text is. */
export function surpriseAt(text: string, model: LetterModel): number {
  let [total, before, previous] = [0, " ", " "];
  for (const character of text) {
    const isSign = usualSign.test(character);
    const letter = isSign || /[^A-Za-z\P{ASCII}]/u.test(character) ? " " : character.toLowerCase().charAt(0);
    total += isAscii(previous) && isAscii(letter) ? surprises.ordinary : model(previous, letter);
    const touchesSign = isSign || previous === " ";
    if (touchesSign && !isAscii(before) && !isAscii(character)) total += surprises.crowdedSign;
    if (/\p{Ll}\p{Lu}/u.test(before + character)) total += surprises.innerCapital;
    if (/\p{Lu}\p{Lu}/u.test(before + character)) total += surprises.secondCapital;
    [before, previous] = [character, letter];
  }
  return total;
}

/** For a language in Latin script, whose accented letters come one or two at a time. Names bring `borrowed` ones. */
export function fromAlphabet(alphabet: string, borrowed: string): LetterModel {
  return (previous, letter) => {
    if (isAscii(letter)) return surprises.ordinary;
    if (!/\p{Ll}/u.test(letter)) return surprises.unseen;
    const strange = borrowed.includes(letter) ? surprises.borrowedLetter : surprises.foreignLetter;
    const alone = alphabet.includes(letter) ? surprises.ordinary : strange;
    return isAscii(previous) ? alone : alone + surprises.secondAccent;
  };
}

/**
 * For other scripts. It learns which letter follows which from the languages' own names for countries and languages,
 * which `Intl` has. `alsoCommon` are letters that those names may lack.
 */
export function fromNames(languages: string[], alsoCommon = ""): LetterModel {
  const names = languages.flatMap(namesIn).join(" ").toLowerCase();
  const letters = [...names.replace(/[^\p{L}\p{M}]+/gu, " ")];
  const singles = [...letters, ...alsoCommon];
  const pairs = letters.map((letter, index) => (letters[index - 1] ?? " ") + letter);
  const counts = new Map<string, number>();
  const count = (key: string) => counts.get(key) ?? 0;
  for (const key of [...singles, ...pairs]) counts.set(key, count(key) + 1);

  // Names are not prose, so a letter's own followers count for little until it has been seen this often.
  const smoothing = 100;
  const total = singles.length;
  return (previous, letter) => {
    if (/[a-z]/.test(letter)) return surprises.mixedScripts;
    if (count(letter) === 0) return surprises.unseen;
    const chance = (count(previous + letter) + (smoothing * count(letter)) / total) / (count(previous) + smoothing);
    return (/[a-z]/.test(previous) ? surprises.mixedScripts : 0) - Math.log(chance);
  };
}

function namesIn(language: string): string[] {
  const alphabet = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const codes = alphabet.flatMap((first) => alphabet.map((second) => first + second));
  return (["region", "language"] as const).flatMap((type) => {
    const names = new Intl.DisplayNames(language, { type, fallback: "none" });
    return codes.flatMap((code) => names.of(code) ?? []);
  });
}
