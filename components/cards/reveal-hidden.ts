// Joiners are spared, since emoji and several scripts need them.
const hidden = /(?![\n\t]|\u200c|\u200d)[\p{Cc}\p{Cf}]/gu;

/** Spells out characters that hide or reorder text, so that what is read on a card is what will run. */
export function revealHidden(text: string): string {
  return text.replace(hidden, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}
